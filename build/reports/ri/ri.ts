import { closest } from 'fastest-levenshtein'
import { nearNames } from '../../../src/public.ts'
import type { Release } from '../../../src/store/index.ts'
import { Failure } from '../../base/problems.ts'
import type { RunFlags } from '../../run/run-options.ts'
import { folderStore } from '../../store/local/folder.ts'
import { holdsStore } from '../../store/local/local.ts'
import { memoryStore, overlay } from '../../store/memory.ts'
import type { Store } from '../../store/store.ts'
import { describe, isAmbiguous } from './describe.ts'
import { concerns, find, type Match } from './find.ts'
import { bundleAdvice, installedRelease, likelyGems } from './installed.ts'
import { builtRelease, namedRelease, otherReleases, readProject, storedRelease } from './releases.ts'
import { show } from './show.ts'

export interface RiFlags extends RunFlags {
  store: string
  gem?: string
  pager: boolean
}

export async function ri(name: string, flags: RiFlags): Promise<void> {
  // What has to be built is built in memory, over the store, so that looking something up changes nothing.
  const memory = memoryStore()
  const store = holdsStore(flags.store) ? { ...memory, ...overlay(memory, folderStore(flags.store)) } : memory
  const matches = await (flags.gem ? lookUpIn(flags.gem, name, store, flags) : lookUp(name, store, flags))
  // The candidates are listed, but a script must be able to tell that they are not what it asked for.
  if (isAmbiguous(matches)) process.exitCode = 1
  show(await describe(name, matches, store), flags)
}

async function lookUpIn(gem: string, name: string, store: Store, flags: RiFlags): Promise<Match[]> {
  const release = await namedRelease(store, gem).catch(
    async (absence) => (await installedRelease(store, [gem], [], flags)) ?? Promise.reject(absence),
  )
  const matches = await find([release], name)
  if (matches.length > 0) return matches
  throw new Failure(`Nothing is called ${name}.${await suggestion([release], name)}`)
}

/** What the project has comes before anything in the store, and that before a gem that is only installed. */
async function lookUp(name: string, store: Store, flags: RiFlags): Promise<Match[]> {
  const project = await readProject()
  const others = await otherReleases(store, project)

  // An application takes seconds to build against its bundle, so it is not built for a name that it never had.
  const earlier = project.own && (await storedRelease(store, project.own))
  const elsewhere = earlier && !(await concerns(earlier, name)) ? await find(others, name) : []
  if (elsewhere.length > 0) return elsewhere

  const advice = await bundleAdvice(store, project.locked)
  const searched: Release[] = []
  for (const open of [
    async () => (project.own ? [await builtRelease(store, project.own, project.locked, flags)] : []),
    async () => others,
    async () => [await installedRelease(store, likelyGems(name), project.locked, flags)],
  ]) {
    const releases = (await open()).filter((release) => release !== null)
    const matches = await find(releases, name)
    if (matches.length > 0) return matches
    searched.push(...releases)
  }
  if (searched.length > 0 || advice) {
    throw new Failure(`Nothing is called ${name}.${await suggestion(searched, name)}${advice}`)
  }
  throw new Failure(`This folder is no Ruby project, and ${flags.store} holds no gem. Add one with \`yardarm build\`.`)
}

/** Each gem offers its best guess. */
async function suggestion(releases: Release[], name: string): Promise<string> {
  const guesses = await Promise.all(releases.map((release) => nearNames(release, name)))
  const paths = guesses.flatMap((hits) => hits.find(({ address }) => !address.startsWith('/file/'))?.path ?? [])
  return paths.length > 0 ? ` Did you mean ${closest(name, paths)}?` : ''
}
