import type { Child } from 'hono/jsx'
import { spellWanted, type Wanted } from '../../model/builds.ts'
import type { SiteLinks } from '../../urls/urls.ts'

interface BuildFormProps {
  wanted: Wanted[]
  /** The page of this site to land on, once the first of them is built. */
  next?: string | null
  /** Has a browser with script send the form as soon as it loads, with the anchor that was wanted. */
  atOnce?: boolean
  links: SiteLinks
  /** What the button says. */
  children: Child
}

/** Asks for builds. Only for a visit that has `requests`. */
export function BuildForm({ wanted, next, atOnce, links, children }: BuildFormProps) {
  return (
    <form class="build-form" method="post" action={links.site('/builds')} data-at-once={atOnce}>
      {wanted.map((one) => (
        <input type="hidden" name="gem" value={spellWanted(one)} />
      ))}
      {next && <input type="hidden" name="next" value={next} />}
      <button type="submit" class="button">
        {children}
      </button>
      {atOnce && <script defer src={links.asset('builds.js')} />}
    </form>
  )
}

/** Asks for whichever version of a gem the reader types. */
export function VersionForm({ name, links }: { name: string; links: SiteLinks }) {
  return (
    <form class="build-form" method="post" action={links.site('/builds')}>
      <input type="hidden" name="gem" value={name} />
      <input class="field" name="version" aria-label="Version" placeholder="latest" pattern="\s*\d[\w.\-]*\s*" />
      <button type="submit" class="button">
        Build this version
      </button>
    </form>
  )
}
