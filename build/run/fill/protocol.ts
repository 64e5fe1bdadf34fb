/** What a builder and its capped process say to each other. */
import type { ReleaseId } from '../../../src/model/addresses.ts'
import type { ReleaseRecord } from '../../../src/model/stored.ts'
import type { Compiled } from '../compile.ts'
import type { Get, Got } from '../parent-store.ts'
import type { RunFlags } from '../run-options.ts'
import type { Cause } from './setback.ts'

export interface Setup extends RunFlags {
  /** In MiB. */
  memoryCap: number
  isBackground: boolean
}

export type ToChild =
  { kind: 'task'; release: ReleaseId; path: string; dependencies: ReleaseRecord[]; input: string } | Got

export type FromChild =
  | Get
  | { kind: 'started' }
  | { kind: 'compiled'; compiled: Compiled }
  /** The reason is for readers, and the log for the operator. */
  | { kind: 'failed'; cause: Cause; reason: string; log?: string }

/** The last words, on standard error, of a process that has met its cap on memory. */
export const OVER_MEMORY = 'yardarm: over the cap on memory'
