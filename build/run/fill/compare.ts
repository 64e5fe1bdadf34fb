/** Compares what a gem server's index says with what a site has. */
import type { ReleaseId } from '../../../src/model/addresses.ts'
import { RUBY } from '../../../src/model/ruby.ts'
import { KEYS, type ReleaseRecord } from '../../../src/model/stored.ts'
import { latestVersion } from '../../../src/model/versions.ts'
import { labelOf, readGem, readRecord, readRelease } from '../../../src/store/index.ts'
import { Failure } from '../../base/problems.ts'
import { report } from '../../base/terminal.ts'
import { offersOf } from '../../read/sources/download.ts'
import { type GemServer, Unreachable } from '../../read/sources/gem-server.ts'
import { variantOf } from '../../read/sources/platform.ts'
import type { Changes, Reading } from '../../read/sources/versions-file.ts'
import type { ReleaseMetadata } from '../../store/gems.ts'
import type { Store } from '../../store/store.ts'

export interface Difference {
  /** The latest releases that the site lacks. */
  lacking: ReleaseId[]
  /** The site's releases from this server that it has no longer. */
  yanked: ReleaseId[]
  /** False if the server would not tell of some gem, which must then be compared again. */
  isComplete: boolean
}

/** A gem's versions on the site: true for each that came from this server, and may be gone from it. */
type Held = Map<string, boolean>

export async function compare(
  store: Store,
  server: GemServer,
  { changes, isWhole }: Reading,
  onlyKnown: boolean,
): Promise<Difference> {
  const difference: Difference = { lacking: [], yanked: [], isComplete: true }
  // An index with no gem in it is far more likely a fault than the truth.
  if (changes.size === 0) return difference
  const site = await (isWhole ? allHeld(store, server, changes) : heldOf(store, server, changes))
  for (const name of new Set([...changes.keys(), ...site.keys()])) {
    const held: Held = site.get(name) ?? new Map()
    // On a site that name is the language's, whatever a gem server has under it.
    if (name === RUBY || (onlyKnown && held.size === 0)) continue
    const files = changes.get(name) ?? new Map<string, boolean>()
    const goneFrom = (live: Set<string>) => [...held].filter(([version, isOwn]) => isOwn && !live.has(version))

    // Appended lines tell only of what changed, and a whole index may have been cut off. The gem's own list tells all.
    const isTold = isWhole && goneFrom(liveVersions(files, [])).length === 0
    const listed = isTold ? [] : await filesOf(server, name)
    if (!listed) {
      difference.isComplete = false
      continue
    }
    const live = liveVersions(files, listed)
    const latest = latestVersion(live)
    if (latest && !held.has(latest)) difference.lacking.push({ name, version: latest })
    difference.yanked.push(...goneFrom(live).map(([version]) => ({ name, version })))
  }
  return difference
}

/** The index has the last word, since a CDN may still hold an older list. A release lives while any of its files does. */
function liveVersions(files: Map<string, boolean>, listed: string[]): Set<string> {
  const live = [...listed, ...files.keys()].filter((file) => files.get(file) !== false)
  return new Set(live.map((file) => variantOf(file).version))
}

async function filesOf(server: GemServer, name: string): Promise<string[] | null> {
  try {
    return (await offersOf(server, name)).map(({ version, platform }) =>
      platform ? `${version}-${platform}` : version,
    )
  } catch (error) {
    if (error instanceof Unreachable || !(error instanceof Failure)) throw error
    report(`${name}: ${error.message}`)
    return null
  }
}

/** Of the gems that changed, where only a release that a line has yanked may be gone. */
async function heldOf(store: Store, server: GemServer, changes: Changes): Promise<Map<string, Held>> {
  const gems = [...changes].map(async ([name, files]): Promise<[string, Held]> => {
    const yanked = [...files].filter(([, isLive]) => !isLive).map(([file]) => variantOf(file).version)
    const [gem, ...records] = await Promise.all([
      readGem(store, name),
      ...yanked.map((version) => readRelease(store, { name, version })),
    ])
    const held: Held = new Map(gem?.versions.map((version) => [version, false]))
    for (const record of records) if (record) held.set(record.gem.version, record.server === server.digest)
    return [name, held]
  })
  return new Map(await Promise.all(gems))
}

/** Of every gem that the index has, or that the site has from this server. One listing tells of a thousand releases. */
async function allHeld(store: Store, server: GemServer, changes: Changes): Promise<Map<string, Held>> {
  const byLabel = new Map<string, Held>()
  for (const { key, metadata } of await store.list<ReleaseMetadata>('release:')) {
    const [, label = '', version = ''] = key.split(':')
    byLabel.set(label, (byLabel.get(label) ?? new Map()).set(version, metadata.server === server.digest))
  }
  const names = new Map([...changes.keys()].map((name) => [labelOf(name), name]))
  const gems = [...byLabel].map(async ([label, held]): Promise<[string, Held][]> => {
    const own = [...held].find(([, isOwn]) => isOwn)?.[0]
    const name =
      names.get(label) ?? (own && (await readRecord<ReleaseRecord>(store, KEYS.release(label, own)))?.gem.name)
    return name ? [[name, held]] : []
  })
  return new Map((await Promise.all(gems)).flat())
}
