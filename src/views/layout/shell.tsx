import type { Child } from 'hono/jsx'
import { safe } from '../../model/html.ts'
import type { SiteVisit } from '../../visit.ts'
import { PortableHead } from '../offline.tsx'
import type { SitePage } from '../page.ts'
import { raw } from '../raw.ts'

interface ShellProps {
  visit: SiteVisit
  page: SitePage
  title: string
  /** More for the head. */
  head?: Child
  /** The `body` element. */
  children: Child
}

/** What every whole page has around its body. */
export function Shell({ visit, page, title, head, children }: ShellProps) {
  const { site, links, canonical } = visit
  return (
    <>
      {raw(safe`<!doctype html>`)}
      <html lang="en" data-site={links.site('/')}>
        <head>
          <meta charset="utf-8" />
          <meta name="viewport" content="width=device-width, initial-scale=1, interactive-widget=resizes-content" />
          <meta name="color-scheme" content="light dark" />
          <meta name="theme-color" media="(prefers-color-scheme: light)" content="#ffffff" />
          <meta name="theme-color" media="(prefers-color-scheme: dark)" content="#15181e" />
          <title>{title}</title>
          {page.description && <meta name="description" content={page.description} />}
          {!page.address && <meta name="robots" content="noindex" />}
          {page.address && !links.exported && (
            <link rel="canonical" href={canonical(page.address + (page.query ?? ''))} />
          )}
          <PortableHead visit={visit} />
          <link rel="icon" href={site.logo ?? links.asset('icon.svg')} />
          <link rel="stylesheet" href={links.asset('style.css')} />
          {site.stylesheet && <link rel="stylesheet" href={site.stylesheet} />}
          <script src={links.asset('boot.js')} />
          {head}
        </head>
        {children}
      </html>
    </>
  )
}

export function Logo({ visit: { site, links } }: { visit: SiteVisit }) {
  return <img class="logo" src={site.logo ?? links.asset('icon.svg')} alt="" width="24" height="24" />
}
