/** From a gem and its dependencies to what is stored, in whichever process that is done. */
import type { Registry } from '../../src/model/registry.ts'
import type { Warning } from '../base/problems.ts'
import type { EmittedRelease } from '../emit/release.ts'
import type { BuildOptions } from '../pipeline.ts'
import type { FoundGem } from '../read/sources/source.ts'
import { loadPipeline } from './load.ts'
import { summaryOf } from './summary.ts'

export interface Compiled {
  release: EmittedRelease
  warnings: Warning[]
  /** What the user is told. */
  summary: string
}

export async function compile(
  origin: Pick<FoundGem, 'open'>,
  options: BuildOptions,
  input: string,
): Promise<Compiled & { registry: Registry }> {
  const started = performance.now()
  const { emitRelease } = await import('../emit/release.ts')
  const { buildRegistry } = await loadPipeline()
  const { registry, warnings } = await buildRegistry(origin.open(), options)
  const release = emitRelease(registry, input, warnings)
  return { release, warnings, registry, summary: summaryOf(registry, performance.now() - started) }
}
