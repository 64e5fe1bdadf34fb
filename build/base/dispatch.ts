/** Apart from network.ts, so that undici is loaded only where it is needed. */
import { createSecureContext, rootCertificates } from 'node:tls'
import { Agent, EnvHttpProxyAgent, fetch } from 'undici'
import { extraAuthorities } from './certificates.ts'
import type { Fetch, Proxies } from './network.ts'
import { Failure } from './problems.ts'

export function fetchBy(proxies: Proxies | null): Fetch {
  if (Object.values(proxies ?? {}).some((url) => url && !(/^https?:/i.test(url) && URL.canParse(url)))) {
    throw new Failure('HTTPS_PROXY or HTTP_PROXY is not the URL of an HTTP proxy, such as http://proxy:8080')
  }
  const extra = extraAuthorities()
  const tls = extra.length > 0 ? { secureContext: createSecureContext({ ca: [...rootCertificates, ...extra] }) } : {}
  const dispatcher = proxies
    ? new EnvHttpProxyAgent({ ...proxies, proxyTunnel: false, connect: tls, requestTls: tls, proxyTls: tls })
    : new Agent({ connect: tls })
  // undici's fetch is Node's own, but with types of its own.
  return (url, init) => (fetch as unknown as Fetch)(url, { ...init, dispatcher } as RequestInit)
}
