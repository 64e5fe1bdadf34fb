/** A browser may refuse any of these stores. The reader then works as before, but forgets. */
type Store = 'localStorage' | 'sessionStorage'

const COOKIE = 'yardarm'
const COOKIE_SECONDS = 400 * 24 * 60 * 60

function attempt<Result>(use: () => Result): Result | null {
  try {
    return use()
  } catch (error) {
    if (error instanceof DOMException) return null
    throw error
  }
}

export function recall(store: Store, key: string): string | null {
  return attempt(() => window[store].getItem(`yardarm:${key}`))
}

export function remember(store: Store, key: string, value: string): void {
  attempt(() => window[store].setItem(`yardarm:${key}`, value))
}

export const homeUrl = (): URL => new URL(document.documentElement.dataset.site ?? '/', location.href)

export function readCookie(name: string): string | undefined {
  const pairs = attempt(() => document.cookie)?.split('; ')
  return pairs?.find((pair) => pair.startsWith(`${name}=`))?.slice(name.length + 1)
}

/** For the site and all its subdomains. Null deletes it. */
export function writeCookie(name: string, value: string | null): void {
  const scope = `Domain=${homeUrl().hostname}; Path=/; Max-Age=${value === null ? 0 : COOKIE_SECONDS}; SameSite=Lax`
  attempt(() => {
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API cannot be read before the first paint
    document.cookie = `${name}=${value ?? ''}; ${scope}`
  })
}

/** Only a cookie reaches every subdomain of a site. Local storage outlasts it in Safari, and works on `file:` pages. */
export function recallForSite(): string | null {
  return readCookie(COOKIE) ?? recall('localStorage', 'settings')
}

export function rememberForSite(value: string): void {
  remember('localStorage', 'settings', value)
  writeCookie(COOKIE, value)
}
