/** Which releases of Ruby have docs, and which of them a project uses. */
import { join } from 'node:path'
import { textAt } from './disk.ts'
import { lockfileIn } from './lockfile.ts'

/** For each, the releases of rbs that hold its text, as that gem's changelog tells, and the day on which it came out. */
export const RUBIES = new Map([
  ['3.1', { rbs: '>= 2.1, < 3.0', date: '2021-12-25' }],
  ['3.2', { rbs: '>= 3.0, < 3.4', date: '2022-12-25' }],
  ['3.3', { rbs: '>= 3.4, < 3.8', date: '2023-12-25' }],
  ['3.4', { rbs: '>= 3.8, < 3.10', date: '2024-12-25' }],
  ['4.0', { rbs: '>= 3.10, < 4.3', date: '2025-12-25' }],
])

export const LATEST_RUBY = [...RUBIES.keys()].at(-1) ?? ''

/** `3.4.1` and `3.4` are one release here. `3` is the latest of that series. */
export function minorOf(version: string): string {
  const [minor] = /^\d+\.\d+/.exec(version) ?? []
  return minor ?? [...RUBIES.keys()].findLast((known) => known.startsWith(`${version}.`)) ?? version
}

/** The first that the folder's files name, else the latest. Another engine's own version says nothing of Ruby's. */
export function rubyOfProject(folder: string): string {
  const lockfile = lockfileIn(folder)
  const named = [
    /^\s*(?:ruby-)?(\d+(?:\.\d+)?)/m.exec(textAt(join(folder, '.ruby-version'))),
    /^\s*ruby\s+(?:ruby-)?(\d+(?:\.\d+)?)/m.exec(textAt(join(folder, '.tool-versions'))),
    lockfile && /^RUBY VERSION\s+ruby (\d+\.\d+)/m.exec(textAt(lockfile)),
  ]
  const version = named.find(Boolean)?.[1]
  return version ? minorOf(version) : LATEST_RUBY
}
