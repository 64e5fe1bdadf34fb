/** Makes an export's whole pages serve a window that swaps only its panes. */
import { element, elements } from '../../script/elements.ts'

const LINK_ATTRIBUTES = ['href', 'src', 'action', 'hx-get', 'data-url', 'data-address', 'data-permalink']

/** What changes with a page besides MAIN, as in `ReleaseFragment`. */
const FOLLOWERS = ['ui-versions', 'ui-release', 'ui-trail', 'ui-toc-rows']

/** An export's links are relative, and would lead elsewhere once the window's address had changed under them. */
export function pinLinks(page: Document, base: string): void {
  for (const attribute of LINK_ATTRIBUTES) {
    for (const holder of elements(`:is(body *, link[rel="icon"])[${attribute}]`, page)) {
      const link = holder.getAttribute(attribute) ?? ''
      if (/^(#|\/|[a-z][a-z\d+.-]*:)/i.test(link)) continue
      const { pathname, search, hash } = new URL(link, base)
      holder.setAttribute(attribute, pathname + search + hash)
    }
  }
}

/** Empty for a page that is not one of the export's, which the window then loads whole. */
export function fragmentOf(html: string, url: string): string {
  const page = new DOMParser().parseFromString(html, 'text/html')
  if (!page.querySelector('#main > [data-release]')) return ''
  pinLinks(page, url)
  const followers = FOLLOWERS.map((id) => element(`#${id}`, page))
  for (const follower of followers) follower.setAttribute('hx-swap-oob', 'innerHTML')
  return [element('title', page), element('#main > .page', page), ...followers].map((part) => part.outerHTML).join('')
}
