/** The part of `fetch` that Node's and undici's have in common. */
export type Fetch = (url: string, init: { headers: Record<string, string>; signal: AbortSignal }) => Promise<Answer>

export interface Answer {
  status: number
  headers: { get(name: string): string | null }
  body: { getReader(): { read(): Promise<{ value?: Uint8Array }> } } | null
}

const LOOPBACK = new Set(['localhost', '127.0.0.1', '[::1]'])

/** Node's own fetch ignores `HTTPS_PROXY` and its relatives, which RubyGems honours for all hosts but this one. */
export async function fetchFor(url: string): Promise<Fetch> {
  const { https_proxy, HTTPS_PROXY, http_proxy, HTTP_PROXY } = process.env
  if (!(https_proxy || HTTPS_PROXY || http_proxy || HTTP_PROXY) || LOOPBACK.has(new URL(url).hostname)) return fetch
  return (await import('./proxied.ts')).proxiedFetch()
}
