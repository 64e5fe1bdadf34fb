import { closest } from 'fastest-levenshtein'
import { nearNames } from '../../../src/public.ts'
import type { Release } from '../../../src/store/index.ts'
import { Failure } from '../../base/problems.ts'
import type { RunFlags } from '../../run/run-options.ts'
import { holdsStore, openLocalStore } from '../../store/local/local.ts'
import { memoryStore, overlay } from '../../store/memory.ts'
import type { Store } from '../../store/store.ts'
import { describe, isAmbiguous } from './describe.ts'
import { concerns, find, type Match } from './find.ts'
import { namedRelease, otherReleases, projectRelease, readProject, storedRelease } from './releases.ts'
import { show } from './show.ts'

export interface RiFlags extends RunFlags {
  store: string
  gem?: string
  pager: boolean
}

export async function ri(name: string, flags: RiFlags): Promise<void> {
  const local = holdsStore(flags.store) ? openLocalStore(flags.store) : null
  // The project is built in memory, over the store, so that looking something up changes nothing.
  const memory = memoryStore()
  const store = local ? { ...memory, ...overlay(memory, local) } : memory
  const blocks = await lookUp(name, store, flags)
    .then((matches) => {
      // The candidates are listed, but a script must be able to tell that they are not what it asked for.
      if (isAmbiguous(matches)) process.exitCode = 1
      return describe(name, matches, store)
    })
    .finally(() => local?.close())
  show(blocks, flags)
}

/** What the project has comes before anything in the store. */
async function lookUp(name: string, store: Store, flags: RiFlags): Promise<Match[]> {
  if (flags.gem) return firstFound([[await namedRelease(store, flags.gem)]], name)
  const project = await readProject()
  const others = await otherReleases(store, project)

  // An application takes seconds to build against its bundle, so it is not built for a name that it never had.
  const earlier = project.own && (await storedRelease(store, project.own))
  const elsewhere = earlier && !(await concerns(earlier, name)) ? await find(others, name) : []
  if (elsewhere.length > 0) return elsewhere

  const own = await projectRelease(store, project, flags)
  if (!own && others.length === 0) {
    throw new Failure(
      `This folder is no Ruby project, and ${flags.store} holds no gem. Add one with \`yardarm build\`.`,
    )
  }
  return firstFound([own ? [own] : [], others], name)
}

async function firstFound(groups: Release[][], name: string): Promise<Match[]> {
  for (const releases of groups) {
    const matches = await find(releases, name)
    if (matches.length > 0) return matches
  }
  throw new Failure(`Nothing is called ${name}.${await suggestion(groups.flat(), name)}`)
}

/** Each gem offers its best guess. */
async function suggestion(releases: Release[], name: string): Promise<string> {
  const guesses = await Promise.all(releases.map((release) => nearNames(release, name)))
  const paths = guesses.flatMap((hits) => hits.find(({ address }) => !address.startsWith('/file/'))?.path ?? [])
  return paths.length > 0 ? ` Did you mean ${closest(name, paths)}?` : ''
}
