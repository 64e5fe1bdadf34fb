/** Finds a `Gemfile.lock`, and reads it. */
import { readFileSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import { type Lockfile, looksLikeLockfile, MAX_LOCKFILE_BYTES, parseLockfile } from '../../../src/model/lockfile.ts'
import { Failure } from '../../base/problems.ts'
import { counted } from '../../base/terminal.ts'
import { decodeText } from '../../base/text.ts'
import { isFile } from './disk.ts'
import { inMib } from './limits.ts'

export type { LockedGem, Lockfile } from '../../../src/model/lockfile.ts'

const MAX_GEMS = 2000

export function isLockfile(path: string): boolean {
  return /\.lock(ed)?\b/i.test(basename(path)) && !path.endsWith('.gem') && isFile(path)
}

export function lockfileIn(folder: string): string | undefined {
  return ['gems.locked', 'Gemfile.lock'].map((name) => join(folder, name)).find(isFile)
}

export function readLockfile(path: string): Lockfile {
  if (statSync(path).size > MAX_LOCKFILE_BYTES) throw new Failure(`is over ${inMib(MAX_LOCKFILE_BYTES)}`)
  // All that matters in a lockfile is ASCII, but for the folders of PATH gems, which are looked for anyway.
  const text = decodeText(readFileSync(path), path, () => undefined)
  if (!looksLikeLockfile(text)) throw new Failure("is not Bundler's lockfile: it has no GEM section")
  const lockfile = parseLockfile(text)
  if (lockfile.gems.length > MAX_GEMS) throw new Failure(`locks more than ${counted(MAX_GEMS, 'gem')}`)
  return lockfile
}
