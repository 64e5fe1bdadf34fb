/** Builds what one gem depends on, for the commands that keep no store. */
import type { ReleaseId } from '../../src/model/addresses.ts'
import type { Registry } from '../../src/model/registry.ts'
import { report, showProgress } from '../base/terminal.ts'
import type { BuildOptions } from '../pipeline.ts'
import type { Finder } from '../read/sources/finder.ts'
import { memoryStore } from '../store/memory.ts'
import { forDependents } from './for-dependents.ts'
import { addDependencies } from './gather.ts'
import type { BuildJob } from './job.ts'
import { Outcomes, titleOf } from './outcomes.ts'
import { plan } from './plan.ts'

/** As `build --deps` finds and orders them. One that cannot be had is reported, and the rest are built without it. */
export async function buildDependencies(gem: BuildJob, finder: Finder, options: BuildOptions): Promise<Registry[]> {
  const outcomes = new Outcomes(report)
  const jobs = [gem]
  await addDependencies(jobs, finder, outcomes)
  const { steps } = await plan(jobs, memoryStore())
  const { buildRegistry } = await import('../pipeline.ts')
  const built = new Map<string, Registry>()
  const registriesOf = (releases: ReleaseId[]): Registry[] => releases.flatMap((each) => built.get(titleOf(each)) ?? [])

  for (const { job, dependencies: wanted } of steps) {
    const dependencies = registriesOf(wanted)
    if (job === gem) return dependencies
    showProgress(`${titleOf(job)}: building`)
    await outcomes.attempt(job.subject, async () => {
      const { registry } = await buildRegistry((await job.find()).open(), { ...options, dependencies })
      built.set(titleOf(job), forDependents(registry))
    })
  }
  return []
}
