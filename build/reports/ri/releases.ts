/** Where `ri` looks. */
import type { ReleaseId } from '../../../src/model/addresses.ts'
import { RUBY } from '../../../src/model/ruby.ts'
import type { ReleaseRecord } from '../../../src/model/stored.ts'
import { Release, readGem, readRelease, readRuby } from '../../../src/store/index.ts'
import { showProgress } from '../../base/terminal.ts'
import { lockfileIn } from '../../read/sources/lockfile.ts'
import { isProject } from '../../read/sources/project.ts'
import { rubyOfProject } from '../../read/sources/rubies.ts'
import type { SourceOptions } from '../../read/sources/source.ts'
import { gather } from '../../run/gather.ts'
import type { BuildJob } from '../../run/job.ts'
import { Outcomes } from '../../run/outcomes.ts'
import { type RunFlags, runOptionsOf } from '../../run/run-options.ts'
import { absence } from '../../store/absence.ts'
import { listGems } from '../../store/gems.ts'
import type { Store } from '../../store/store.ts'

/** The gem or application in the current folder, and the gems of its lockfile. */
export interface Project {
  own: BuildJob | undefined
  locked: BuildJob[]
}

export async function readProject(options: SourceOptions = { offline: true }): Promise<Project> {
  const sources = isProject('.') ? [lockfileIn('.') ?? '.'] : []
  const gems = await gather(sources, { ...options, project: true }, new Outcomes(showProgress))
  return { own: gems.find(({ named }) => named), locked: gems.filter(({ named }) => !named) }
}

/** Builds a release against those of the others that the store has, unless the store has it as it is. */
export async function builtRelease(
  store: Store,
  job: BuildJob,
  others: BuildJob[],
  flags: RunFlags,
): Promise<Release | null> {
  const { Builder } = await import('../../run/builder.ts')
  const builder = new Builder(store, { run: await runOptionsOf(flags) }, new Outcomes(showProgress))
  // The slips in its comments are for `check` to report.
  await builder.buildOne(
    { ...job, named: false },
    others.filter((other) => other !== job),
  )
  return storedRelease(store, job)
}

/** One release of every gem but the project: the locked one if the store has it, and else the latest. */
export async function otherReleases(store: Store, { own, locked }: Project): Promise<Release[]> {
  const gems = (await listGems(store)).filter(({ name }) => name !== own?.name)
  const wanted = [...locked, { name: RUBY, version: rubyOfProject('.') }]
  const releases = gems.map(async (latest) => {
    const pinned = wanted.find(({ name }) => name === latest.name)
    return (pinned && (await storedRelease(store, pinned))) ?? storedRelease(store, latest)
  })
  return (await Promise.all(releases)).filter((release) => release !== null)
}

export async function storedRelease(store: Store, id: ReleaseId): Promise<Release | null> {
  const record = await readRelease(store, id)
  return record && onRuby(store, record)
}

/** `wanted` is NAME or NAME@VERSION. */
export async function namedRelease(store: Store, wanted: string): Promise<Release> {
  const [name = '', version] = wanted.split('@')
  const gem = await readGem(store, name)
  const record = gem && (version ? await readRelease(store, { name, version }) : gem.latest)
  if (!record) throw await absence(store, name, version)
  return onRuby(store, record)
}

/** On the project's own Ruby if the store has that, and else on the latest. */
async function onRuby(store: Store, record: ReleaseRecord): Promise<Release> {
  const own = await readRelease(store, { name: RUBY, version: rubyOfProject('.') })
  return new Release(store, record, own ?? (await readRuby(store)))
}
