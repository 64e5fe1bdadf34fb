/** What a run and its threads say to each other. */
import type { ReleaseRecord } from '../../../src/model/stored.ts'
import { Failure } from '../../base/problems.ts'
import type { GemFiles } from '../../read/sources/source.ts'
import type { Compiled, Order } from '../compile.ts'
import type { Get, Got } from '../parent-store.ts'

/** Each file's bytes, or why they cannot be read. */
export type SentFiles = Omit<GemFiles, 'read'> & { contents: Map<string, Uint8Array | string> }

export type ToThread = { kind: 'task'; source: SentFiles; dependencies: ReleaseRecord[]; order: Order } | Got

export type FromThread = Get | { kind: 'compiled'; compiled: Compiled } | { kind: 'failed'; message: string }

export function sendable({ read, ...source }: GemFiles): SentFiles {
  const contentOf = (file: string): Uint8Array | string => {
    try {
      return read(file)
    } catch (error) {
      if (error instanceof Failure) return error.message
      throw error
    }
  }
  return { ...source, contents: new Map(source.files.map((file) => [file, contentOf(file)])) }
}

export function readable({ contents, ...source }: SentFiles): GemFiles {
  const read = (file: string): Uint8Array => {
    const content = contents.get(file) ?? 'is not in the gem'
    if (typeof content === 'string') throw new Failure(content)
    return content
  }
  return { ...source, read }
}
