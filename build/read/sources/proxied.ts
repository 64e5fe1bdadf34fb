/** Apart, so that undici is loaded only behind a proxy. */
import { EnvHttpProxyAgent, fetch } from 'undici'
import type { Fetch } from './proxy.ts'

export function proxiedFetch(): Fetch {
  const dispatcher = new EnvHttpProxyAgent({ proxyTunnel: false })
  return (url, init) => fetch(url, { ...init, dispatcher })
}
