import { blaming } from '../base/failures.ts'
import { showProgress } from '../base/terminal.ts'
import type { Built } from '../pipeline.ts'
import { findOrigin, loadFinder } from '../read/sources/open.ts'
import type { GemFiles, SourceOptions } from '../read/sources/source.ts'
import { withEvaluator } from './evaluator.ts'
import { jobOf } from './job.ts'
import { type RunFlags, runOptionsOf } from './run-options.ts'

export interface SingleFlags extends SourceOptions, RunFlags {
  deps?: boolean
}

/** Builds one release, with no store. */
export async function buildSource(argument: string, flags: SingleFlags): Promise<Built & { source: GemFiles }> {
  const { options } = await runOptionsOf(flags)
  const origin = await blaming(argument, () => findOrigin(argument, withEvaluator(flags), () => loadFinder(flags)))
  const source = await blaming(argument, async () => origin.open())
  const dependencies = flags.deps
    ? await (await import('./dependencies.ts')).buildDependencies(
        jobOf(argument, origin, true),
        await loadFinder(flags),
        options,
      )
    : []
  const { buildRegistry } = await import('../pipeline.ts')
  const onProgress = (step: string, done: number, total: number): void => showProgress(`${step} ${done}/${total}`)
  const built = await blaming(argument, () => buildRegistry(source, { ...options, dependencies, onProgress }))
  showProgress('')
  return { ...built, source }
}
