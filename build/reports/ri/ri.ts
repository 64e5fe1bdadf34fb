import {
  articleOn,
  DOUBTFUL,
  GUESSED,
  isAmbiguous,
  type Meaning,
  meaningsIn,
  nearestIn,
} from '../../../src/lookup/index.ts'
import type { Release } from '../../../src/store/index.ts'
import { Failure } from '../../base/problems.ts'
import type { RunFlags } from '../../run/run-options.ts'
import { folderStore } from '../../store/local/folder.ts'
import { holdsStore } from '../../store/local/local.ts'
import { memoryStore, overlay } from '../../store/memory.ts'
import type { Store } from '../../store/store.ts'
import { bundleAdvice, installedRelease, installedRuby, likelyGems } from './installed.ts'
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
  const meanings = await (flags.gem ? lookUpIn(flags.gem, name, store, flags) : lookUp(name, store, flags))
  // The candidates are shown, but a script must be able to tell that they are not what it asked for.
  if (isAmbiguous(meanings) || meanings[0]?.doubt === DOUBTFUL) process.exitCode = 1
  show(await articleOn(name, meanings, store), flags)
}

async function lookUpIn(gem: string, name: string, store: Store, flags: RiFlags): Promise<Meaning[]> {
  const release = await namedRelease(store, gem).catch(
    async (absence) => (await installedRelease(store, [gem], [], flags)) ?? Promise.reject(absence),
  )
  return likeliest([release], name)
}

/** What the project has comes before anything in the store, and that before a gem that is only installed. */
async function lookUp(name: string, store: Store, flags: RiFlags): Promise<Meaning[]> {
  const project = await readProject()
  const others = await otherReleases(store, project)

  // An application takes seconds to build against its bundle, so it is not built for a name that it never had.
  const earlier = project.own && (await storedRelease(store, project.own))
  const elsewhere = earlier && !(await concerns(earlier, name)) ? await sureMeanings(others, name) : []
  if (elsewhere.length > 0) return elsewhere

  const advice = await bundleAdvice(store, project.locked)
  const searched: Release[] = []
  for (const open of [
    async () => (project.own ? [await builtRelease(store, project.own, project.locked, flags)] : []),
    async () => others,
    async () => [await installedRuby(store, name, flags)],
    async () => [await installedRelease(store, likelyGems(name), project.locked, flags)],
  ]) {
    const releases = (await open()).filter((release) => release !== null)
    const meanings = await sureMeanings(releases, name)
    if (meanings.length > 0) return meanings
    searched.push(...releases)
  }
  if (searched.length > 0 || advice) return likeliest(searched, name, advice)
  throw new Failure(`This folder is no Ruby project, and ${flags.store} holds no gem. Add one with \`yardarm build\`.`)
}

async function sureMeanings(releases: Release[], name: string): Promise<Meaning[]> {
  return (await meaningsIn(releases, name)).filter(({ doubt }) => doubt < GUESSED)
}

/** True if the release has what a name means, or the namespace that the name is looked up in. */
async function concerns(release: Release, name: string): Promise<boolean> {
  const meanings = await sureMeanings([release], name.replace(/(?<=\w)(?:[#.].*|::\w+$)/, ''))
  return meanings.length > 0
}

/** A guess will do. */
async function likeliest(releases: Release[], name: string, advice = ''): Promise<Meaning[]> {
  const meanings = await meaningsIn(releases, name)
  if (meanings.length > 0) return meanings
  const [nearest] = await nearestIn(releases, name)
  throw new Failure(`Nothing is called ${name}.${nearest ? ` Did you mean ${nearest}?` : ''}${advice}`)
}
