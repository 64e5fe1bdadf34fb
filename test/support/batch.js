import { print } from '../../build/base/terminal.ts'
import { Builder } from '../../build/run/builder.ts'
import { gather } from '../../build/run/gather.ts'
import { Outcomes } from '../../build/run/outcomes.ts'
import { runOptionsOf } from '../../build/run/run-options.ts'

/** What `yardarm build` does before reindexing, into any store. Resolves to each source's outcome. */
export async function buildSources(sources, store, flags) {
  const outcomes = new Outcomes(print)
  const jobs = await gather(sources, flags, outcomes)
  await new Builder(store, { run: await runOptionsOf(flags) }, outcomes).build(jobs)
  return outcomes.all
}
