/** Every route of the site, and every route below a release's root. */
import { type Env, Hono } from 'hono'
import type { ReleaseEnv, SiteEnv } from '../visit.ts'
import { badgeRoutes, buildRoutes } from './builds.tsx'
import { bundleRoutes } from './bundle.tsx'
import { catalogueRoutes } from './catalogue.tsx'
import { diffRoutes } from './diff.tsx'
import { neighbourRoutes } from './neighbours.tsx'
import { answerFailure, answerMissingPage } from './notices.tsx'
import { offlineRoutes, siteOfflineRoutes } from './offline.tsx'
import { pageRoutes } from './pages.tsx'
import { searchRoutes } from './search.tsx'
import { siteSearchRoutes } from './site-search.tsx'
import { gemSitemapRoutes, siteSitemapRoutes } from './sitemaps.ts'
import { toolRoutes } from './tools.tsx'

export const siteRouter = routerOf<SiteEnv>([
  catalogueRoutes,
  siteSearchRoutes,
  bundleRoutes,
  siteSitemapRoutes,
  siteOfflineRoutes,
])

/** These change from one moment to the next, and so stand outside the cache. */
export const buildRouter = routerOf<SiteEnv>([buildRoutes])

/** The pages come last, since they take any path for a namespace. */
export const releaseRouter = routerOf<ReleaseEnv>([
  searchRoutes,
  toolRoutes,
  diffRoutes,
  gemSitemapRoutes,
  offlineRoutes,
  badgeRoutes,
  neighbourRoutes,
  pageRoutes,
])

function routerOf<Visited extends SiteEnv & Env>(parts: Hono<Visited>[]): Hono<Visited> {
  const router = new Hono<Visited>()
  for (const part of parts) router.route('/', part)
  return router.notFound((c) => answerMissingPage(c.env)).onError((error, c) => answerFailure(error, c.env))
}
