/** The package's API: build a registry, query it, and serve it. docs/extending.md describes it. */
import type { Registry } from '../src/model/registry.ts'
import type { Kv } from '../src/store/index.ts'
import './base/inflate.ts'
import { Failure, type Warning } from './base/problems.ts'
import { SHIPPED } from './base/site-files.ts'
import { emitRelease } from './emit/release.ts'
import { buildRegistry } from './pipeline.ts'
import { openSource } from './read/sources/open.ts'
import type { Config } from './run/config/config.ts'
import { guarded } from './run/config/handlers.ts'
import { withEvaluator } from './run/evaluator.ts'
import { memoryStore } from './store/memory.ts'
import { reindex } from './store/reindex.ts'
import { putRelease } from './store/releases.ts'

export type { Docstring, Tag } from '../src/model/docstring.ts'
export { type Export, type ExportedObject, exportJson } from '../src/model/export.ts'
export type { Constant, Method, Namespace, Registry } from '../src/model/registry.ts'
export { type App, type AppOptions, createApp, type Site, type Views } from '../src/public.ts'
export type { Kv } from '../src/store/index.ts'
export { lookup } from './reports/lookup.ts'
export type { Call, Config, Handler } from './run/config/config.ts'
export { Failure, type Warning }

export interface BuildOptions extends Pick<Config, 'tags' | 'handlers'> {
  /** These four are the command line's flags. */
  name?: string
  gemVersion?: string
  gemServer?: string
  locale?: string
  /** The releases to resolve against, direct or not, each after those that it depends on. */
  dependencies?: Registry[]
}

/** The folder of the files that pages load. Whoever hosts the app serves these at the root of the site. */
export const assetsFolder: string = SHIPPED.assets

/** Reads a folder, a `.gem` file, `NAME` or `NAME@VERSION`. Rejects with a {@link Failure} if it cannot. */
export async function build(
  source: string,
  options: BuildOptions = {},
): Promise<{ registry: Registry; warnings: Warning[] }> {
  const handlers = options.handlers?.map((handler) => guarded(handler, source))
  return buildRegistry(await openSource(source, withEvaluator(options)), { ...options, handlers })
}

/** A store in memory that holds these releases. */
export async function createStore(registries: Registry[]): Promise<Kv> {
  const store = memoryStore()
  for (const registry of registries) await putRelease(store, emitRelease(registry, ''))
  await reindex(store)
  return store
}

/** The store in a folder that `yardarm build` has filled. The process lives until it is closed. */
export async function openStore(folder: string): Promise<Kv & { close(): Promise<void> }> {
  const { holdsStore, openLocalStore } = await import('./store/local/local.ts')
  if (!holdsStore(folder)) throw new Failure(`${folder} holds no store`)
  return openLocalStore(folder)
}
