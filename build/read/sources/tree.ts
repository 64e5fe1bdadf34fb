import { createHash } from 'node:crypto'
import { Failure } from '../../base/problems.ts'
import { inMib, MAX_FILE_BYTES } from './limits.ts'
import type { GemFiles } from './source.ts'

/** The files of a gem, without what is known of it. */
export type Tree = Pick<GemFiles, 'files' | 'read'>

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new Failure(`is larger than the limit of ${inMib(MAX_FILE_BYTES)} for one file`)
}

/** A line break in a file's name would forge a line of output, and no address or other system could hold it. */
export function withOrdinaryNames({ files, read }: Tree): Tree {
  return { files: files.filter((file) => !/[\n\r\u2028\u2029]/.test(file)), read }
}

/** Null for a file that is missing, too large or unreadable. */
export function readIfPossible(tree: Tree, file: string): Uint8Array | null {
  try {
    return tree.read(file)
  } catch (error) {
    if (error instanceof Failure) return null
    throw error
  }
}

export function digestOfTree(tree: Tree): string {
  const hash = createHash('sha256')
  for (const file of tree.files) {
    const bytes = readIfPossible(tree, file)
    hash.update(`${file}\0${bytes?.length}\0`).update(bytes ?? '')
  }
  return hash.digest('hex')
}
