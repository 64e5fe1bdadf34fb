import { shipped } from './installation.ts'

/** What runs a site, locally or deployed: the paths of a worker in one file, and of the folder of its static assets. */
export interface SiteFiles {
  worker: string
  assets: string
}

export const SHIPPED: SiteFiles = { worker: shipped('worker.js'), assets: shipped('static') }

/** The same as in wrangler.toml. */
export const COMPATIBILITY_DATE = '2026-04-01'
