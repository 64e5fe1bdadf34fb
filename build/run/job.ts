import { resolve } from 'node:path'
import type { Gem } from '../../src/model/registry.ts'
import type { Memo } from '../collect/memo.ts'
import type { FoundGem } from '../read/sources/source.ts'

/** All that it takes to put releases in dependency order. */
export type Dependent = Pick<Gem, 'name' | 'version' | 'dependencies'>

/** A release that a run is to build. A lockfile's are looked for only when their turn comes. */
export interface BuildJob extends Dependent {
  /** What messages call it. */
  subject: string
  /** False for a gem that only a lockfile or `--deps` brought in. */
  named: boolean
  /** The folder that its author may be editing. */
  folder: string | null
  /** Set while the folder is watched. */
  memo?: Memo
  /** Reads a folder afresh each time. */
  find(): Promise<FoundGem>
}

/** `origin` serves for the first build, and `reread` for each later one. */
export function editableJob(folder: string, origin: FoundGem, reread: () => Promise<FoundGem>): BuildJob {
  const unused = [origin]
  return { ...jobOf(folder, origin, true), folder: resolve(folder), find: async () => unused.pop() ?? reread() }
}

export function jobOf(subject: string, origin: FoundGem, named: boolean): BuildJob {
  const { name, version, dependencies } = origin.gem
  return { name, version, dependencies, subject, named, folder: null, find: async () => origin }
}
