import type { BuildOptions } from '../pipeline.ts'
import type { SiteConfig } from './config/config.ts'

/** How every gem of a run is built, and how the site looks. */
export interface RunOptions {
  options: BuildOptions
  /** A digest of the options, so that a change in them builds a gem again. */
  digest: string
  site?: SiteConfig
  /** What they were made from, for another thread to make them again. */
  flags: RunFlags
}

export interface RunFlags {
  config?: string
  locale?: string
}

/** The one place where flags become the options of a build. */
export async function runOptionsOf({ config, locale }: RunFlags): Promise<RunOptions> {
  const flags = { config, locale }
  if (config === undefined) return { options: { locale }, digest: locale ?? '', flags }
  const { tags, handlers, site, digest } = await (await import('./config/load.ts')).loadConfig(config)
  return { options: { tags, handlers, locale }, digest: digest + (locale ?? ''), site, flags }
}
