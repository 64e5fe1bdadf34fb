import { join } from 'node:path'
import { closest, distance } from 'fastest-levenshtein'
import { entriesOf } from './disk.ts'

/** `rack-3.0.8`, as a gem's files and folders are named. */
const FULL_NAME = /^(.+?)-(\d+\.[\w.]+)/

/** What may have been meant by a name that no gem has. A gem server is never asked for its list, so only `homes` are. */
export function likelyMeant(name: string, homes: string[]): string | undefined {
  const [, stem, version] = FULL_NAME.exec(name) ?? []
  if (version) return `${stem}@${version}`
  const gemspecs = homes.flatMap((home) => entriesOf(join(home, 'specifications')))
  return nearName(
    name,
    gemspecs.flatMap((entry) => FULL_NAME.exec(entry.name)?.[1] ?? []),
  )
}

/** The one of these that is a slip or two away. Two letters that have changed places count as one. */
export function nearName(name: string, names: string[]): string | undefined {
  if (names.length === 0 || names.includes(name)) return undefined
  const near = closest(name, names)
  const hasSameLetters = [...name].sort().join() === [...near].sort().join()
  return distance(name, near) <= (name.length < 8 && !hasSameLetters ? 1 : 2) ? near : undefined
}
