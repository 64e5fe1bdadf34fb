import { blaming } from '../base/failures.ts'
import { showProgress } from '../base/terminal.ts'
import type { Built } from '../pipeline.ts'
import { openSource } from '../read/sources/open.ts'
import type { GemFiles, SourceOptions } from '../read/sources/source.ts'
import { loadPipeline } from './load.ts'
import { type RunFlags, runOptionsOf } from './run-options.ts'

/** Builds one release, with no store and no dependencies. */
export async function buildSource(
  argument: string,
  flags: SourceOptions & RunFlags,
): Promise<Built & { source: GemFiles }> {
  const { options } = await runOptionsOf(flags)
  const source = await openSource(argument, flags)
  const { buildRegistry } = await loadPipeline()
  const onProgress = (step: string, done: number, total: number): void => showProgress(`${step} ${done}/${total}`)
  const built = await blaming(argument, () => buildRegistry(source, { ...options, onProgress }))
  showProgress('')
  return { ...built, source }
}
