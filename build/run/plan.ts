/** Chooses the release that stands for each dependency, and puts a run in dependency order. */
import type { ReleaseId } from '../../src/model/addresses.ts'
import { compareText } from '../../src/model/paths.ts'
import { isRuby } from '../../src/model/ruby.ts'
import type { ReleaseRecord } from '../../src/model/stored.ts'
import { type Kv, readGem, readRelease } from '../../src/store/index.ts'
import { latestAllowed } from '../read/sources/requirement.ts'
import type { BuildJob, Dependent } from './job.ts'
import { titleOf } from './outcomes.ts'

export interface Step {
  job: BuildJob
  /** Direct or not, one for each name, each after those that it depends on. */
  dependencies: ReleaseId[]
}

export interface Plan {
  steps: Step[]
  /** The cycles that were cut, and the dependencies that nothing meets. */
  notes: string[]
}

type Graph = Map<Dependent, Dependent[]>

/** The plan does not depend on the order of the candidates. It reads a record many times, so `store` should remember. */
export async function plan(jobs: BuildJob[], store: Kv): Promise<Plan> {
  const known = new Map<string, Dependent>(jobs.map((job) => [titleOf(job), job]))
  const inRun = new Map<Dependent, BuildJob>(jobs.map((job) => [job, job]))
  const graph: Graph = new Map()
  const path: Dependent[] = []
  const { steps, notes }: Plan = { steps: [], notes: [] }

  const choose = async (name: string, requirement: string): Promise<Dependent | undefined> => {
    // A gem that depends on `ruby` means the gem of that name, or has made a slip. Every gem stands on the language.
    const namesakes = jobs.filter((job) => job.name === name && !isRuby(job))
    const chosen = latestAllowed(namesakes, requirement) ?? (await storedRelease(store, name, requirement))?.gem
    if (chosen && !known.has(titleOf(chosen))) known.set(titleOf(chosen), chosen)
    return chosen && known.get(titleOf(chosen))
  }

  const visit = async (release: Dependent): Promise<void> => {
    if (graph.has(release)) return
    const chosen: Dependent[] = []
    const missing = new Set<string>()
    path.push(release)
    for (const { name, requirement } of release.dependencies) {
      const dependency = await choose(name, requirement)
      if (!dependency) {
        missing.add(`${name} (${requirement})`)
      } else if (path.includes(dependency)) {
        const cycle = [...path.slice(path.indexOf(dependency)), dependency].map((gem) => gem.name).join(' -> ')
        notes.push(`${titleOf(release)}: dependency cycle ${cycle}, so it is built without ${name}`)
      } else {
        await visit(dependency)
        chosen.push(dependency)
      }
    }
    path.pop()
    graph.set(release, chosen)
    const job = inRun.get(release)
    if (!job) return
    steps.push({ job, dependencies: closureOf(release, graph) })
    if (missing.size > 0)
      notes.push(`${titleOf(release)}: missing dependencies get no links (see --deps): ${[...missing].join(', ')}`)
  }

  // A level of the graph at a time, so that the store can answer for all of it in one call.
  for (let level: Dependent[] = jobs; level.length > 0; ) {
    const before = known.size
    await Promise.all(level.flatMap(({ dependencies }) => dependencies.map((it) => choose(it.name, it.requirement))))
    level = [...known.values()].slice(before)
  }

  for (const job of jobs.toSorted((a, b) => compareText(titleOf(a), titleOf(b)))) await visit(job)
  return { steps, notes }
}

/** The latest release in the store that meets a requirement. */
export async function storedRelease(store: Kv, name: string, requirement: string): Promise<ReleaseRecord | null> {
  const gem = await readGem(store, name)
  const release = latestAllowed(
    (gem?.versions ?? []).map((version) => ({ name, version })).filter((each) => !isRuby(each)),
    requirement,
  )
  if (gem && release?.version === gem.latest.gem.version) return gem.latest
  return release ? readRelease(store, release) : null
}

/** Ruby loads one release of a gem. Where two are asked for, the one nearer to the root is taken. */
function closureOf(root: Dependent, graph: Graph): ReleaseId[] {
  const nearest = new Map([[root.name, root]])
  for (const release of nearest.values()) {
    for (const dependency of graph.get(release) ?? [])
      if (!nearest.has(dependency.name)) nearest.set(dependency.name, dependency)
  }
  const ordered: ReleaseId[] = []
  const add = ({ name }: Dependent): void => {
    const release = nearest.get(name)
    if (!release) return
    nearest.delete(name)
    graph.get(release)?.forEach(add)
    if (release !== root) ordered.push({ name, version: release.version })
  }
  add(root)
  return ordered
}
