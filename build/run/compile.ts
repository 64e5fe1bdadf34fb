/** From a gem and its dependencies to what is stored, in whichever process that is done. */
import type { Registry } from '../../src/model/registry.ts'
import { Release } from '../../src/store/index.ts'
import type { Warning } from '../base/problems.ts'
import type { EmittedRelease } from '../emit/release.ts'
import type { BuildOptions } from '../pipeline.ts'
import type { FoundGem } from '../read/sources/source.ts'
import { summaryOf } from './summary.ts'

export interface Compiled {
  release: EmittedRelease
  warnings: Warning[]
  /** What it adds to the index across gems, a line each. Empty unless that was asked for. */
  lines: string
  /** What the user is told. */
  summary: string
}

export interface Order {
  /** A digest of all that the build reads. */
  input: string
  withLines?: boolean
}

export async function compile(
  origin: Pick<FoundGem, 'open'>,
  options: BuildOptions,
  { input, withLines }: Order,
): Promise<Compiled & { registry: Registry }> {
  const started = performance.now()
  const { emitRelease } = await import('../emit/release.ts')
  const { buildRegistry } = await import('../pipeline.ts')
  const { registry, warnings } = await buildRegistry(origin.open(), options)
  const release = emitRelease(registry, input, warnings)
  const lines = withLines ? await linesOf(release, registry) : ''
  return { release, warnings, lines, registry, summary: summaryOf(registry, performance.now() - started) }
}

async function linesOf({ record, packs }: EmittedRelease, { namespaces }: Registry): Promise<string> {
  const { siteLinesOf } = await import('../emit/site/lines.ts')
  const get = async (key: string): Promise<ArrayBuffer | null> =>
    packs.find(({ digest }) => key.endsWith(digest))?.value.slice().buffer ?? null
  return (await siteLinesOf(new Release({ get }, record), namespaces)).join('\n')
}
