import type { SiteVisit } from '../../visit.ts'
import type { SitePage } from '../page.ts'
import { viewsOf } from '../views.ts'
import { Logo, Shell } from './shell.tsx'

/** A page of the site itself: one column under a plain header. */
export function SiteLayout({ visit, page }: { visit: SiteVisit; page: SitePage }) {
  const { site, links } = visit
  const { Footer } = viewsOf(site)
  return (
    <Shell visit={visit} page={page} title={page.title ? `${page.title} · ${site.name}` : site.name}>
      <body class="site">
        <header class="header">
          <a class="home" href={links.site('/')}>
            <Logo visit={visit} />
            {site.name}
          </a>
        </header>
        <main id="main">
          <div class="page">
            {page.main}
            <Footer links={links} />
          </div>
        </main>
      </body>
    </Shell>
  )
}
