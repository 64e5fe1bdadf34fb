/** Every request that leaves this computer goes through here, since Node's own fetch knows nothing of a company's network. */
import { causeOf } from './failures.ts'

export type Fetch = (url: string | URL | Request, init?: RequestInit) => Promise<Response>

export interface Proxies {
  httpProxy: string
  httpsProxy: string
}

const LOOPBACK = new Set(['localhost', '127.0.0.1', '[::1]'])

export const isLoopback = (url: string): boolean => LOOPBACK.has(new URL(url).hostname)

/** OpenSSL's codes for a certificate whose authority is not trusted. */
const UNTRUSTED = /SELF_SIGNED|UNABLE_TO_(?:GET_ISSUER|VERIFY_LEAF)/

/** A fetch that honours `HTTPS_PROXY`, `SSL_CERT_FILE` and their relatives, as RubyGems does. */
export function networkFetch(): Fetch {
  const proxies = { httpProxy: proxyFor('http'), httpsProxy: proxyFor('https') || proxyFor('http') }
  const fetches: Partial<Record<'direct' | 'proxied', Promise<Fetch>>> = {}
  return async (url, init) => {
    const { protocol, hostname } = new URL(url instanceof Request ? url.url : url)
    const isHere = LOOPBACK.has(hostname)
    const way = proxies.httpsProxy && !isHere ? 'proxied' : 'direct'
    const needsTrust = (process.env.SSL_CERT_FILE || process.env.SSL_CERT_DIR) && (protocol === 'https:' || !isHere)
    if (way === 'direct' && !needsTrust) return fetch(url, init)
    fetches[way] ??= import('./dispatch.ts').then(({ fetchBy }) => fetchBy(way === 'proxied' ? proxies : null))
    return (await fetches[way])(url, init)
  }
}

/** Empty if there is none. RubyGems takes one with no scheme too. */
function proxyFor(scheme: string): string {
  const address = process.env[`${scheme}_proxy`] || process.env[`${scheme.toUpperCase()}_PROXY`] || ''
  return address && !address.includes('://') ? `http://${address}` : address
}

/** What went wrong below the wrappers of fetch and its callers. */
export function faultOf(error: unknown): NodeJS.ErrnoException {
  if (error instanceof AggregateError) return faultOf(error.errors[0])
  if (!(error instanceof Error)) return new Error(String(error))
  return error.cause ? faultOf(error.cause) : error
}

export function isUntrusted(error: unknown): boolean {
  return UNTRUSTED.test(String(faultOf(error).code))
}

/** Why a request got no answer. */
export function networkCauseOf(error: unknown): string {
  const cause = causeOf(faultOf(error))
  // Later Nodes add advice of their own, which is for Node's flags.
  if (isUntrusted(error)) return `${cause.split(';')[0]}; set SSL_CERT_FILE to the certificate of its authority`
  const status = /^Proxy response \((\d+)\)/.exec(cause)?.[1]
  if (status) return `the proxy answers HTTP ${status}`
  const { port, hostname } = faultOf(error) as { port?: number; hostname?: string }
  const proxies = [proxyFor('http'), proxyFor('https')].filter((url) => URL.canParse(url)).map((url) => new URL(url))
  const proxy = proxies.find((url) => url.port === String(port) || url.hostname === hostname)
  return proxy ? `${cause}, at the proxy ${proxy.host}` : cause
}
