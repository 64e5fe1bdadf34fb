import { API_ENTRY, Api } from '../../src/model/api.ts'
import { additions } from '../../src/model/api-diff.ts'
import { encodePack } from '../../src/model/pack.ts'
import { compareText } from '../../src/model/paths.ts'
import { isRuby, RUBY } from '../../src/model/ruby.ts'
import type { History } from '../../src/model/stored.ts'
import { newestFirst } from '../../src/model/versions.ts'
import type { Release } from '../../src/store/index.ts'
import { digestOf } from '../base/digest.ts'
import { plainEntry } from './packs.ts'

/**
 * The pack behind "added in X": for each path, the last release that has it while the release before has not.
 * Null if the releases prove nothing. They are opened one at a time, so that a gem with hundreds fits in memory.
 */
export async function emitHistory(
  versions: string[],
  open: (version: string) => Promise<Release | null>,
): Promise<{ digest: string; value: Uint8Array } | null> {
  if (versions.length < 2) return null
  const histories = new Map<string, Map<string, string>>()
  let previous: Api | null = null
  for (const version of newestFirst(versions).reverse()) {
    const release = await open(version)
    const bytes = await release?.bytes(API_ENTRY)
    // The gem called `ruby` is no earlier release of the language.
    if (!bytes || (release?.record.gem.name === RUBY && !isRuby(release.record.gem))) continue
    const api = new Api(bytes)
    for (const [namespace, paths] of previous ? additions(previous, api) : []) {
      for (const path of paths) histories.set(namespace, (histories.get(namespace) ?? new Map()).set(path, version))
    }
    previous = api
  }
  if (histories.size === 0) return null
  const entries = [...histories]
    .sort(([a], [b]) => compareText(a, b))
    .map(([namespace, paths]) =>
      plainEntry('history', namespace, JSON.stringify(Object.fromEntries(paths) satisfies History)),
    )
  const value = encodePack(entries)
  return { digest: digestOf(value), value }
}
