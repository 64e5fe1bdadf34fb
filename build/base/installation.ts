import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

const root = dirname(createRequire(import.meta.url).resolve('yardarm/package.json'))

/** The path of a file that ships in `dist/`, in a checkout and in an installed package alike. */
export function shipped(...path: string[]): string {
  return join(root, 'dist', ...path)
}
