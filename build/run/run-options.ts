import type { BuildOptions } from '../pipeline.ts'
import type { SiteConfig } from './config/config.ts'

/** How every gem of a run is built, and how the site looks. */
export interface RunOptions {
  options: BuildOptions
  /** A digest of the options, so that a change in them builds a gem again. */
  digest: string
  site?: SiteConfig
}

export interface RunFlags {
  config?: string
  locale?: string
}

/** The one place where flags become the options of a build. */
export async function runOptionsOf({ config, locale }: RunFlags): Promise<RunOptions> {
  if (config === undefined) return { options: { locale }, digest: locale ?? '' }
  const { tags, handlers, site, digest } = await (await import('./config/load.ts')).loadConfig(config)
  return { options: { tags, handlers, locale }, digest: digest + (locale ?? ''), site }
}
