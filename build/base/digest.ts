import { createHash } from 'node:crypto'

/** Names a stored value, or the input of a build, by its content. */
export function digestOf(data: Uint8Array | string): string {
  return createHash('sha256').update(data).digest('hex').slice(0, 32)
}
