/** Fetches a site that was just deployed, as a reader would, and names what is wrong with it. */
import { setTimeout as sleep } from 'node:timers/promises'
import { buildId } from '../../../src/build-id.ts'
import { type Fetch, faultOf, isUntrusted, networkCauseOf, networkFetch } from '../../base/network.ts'
import { showProgress } from '../../base/terminal.ts'

export interface Finding {
  message: string
  /** True if the cure may be a DNS record. */
  mayLackRecord?: boolean
  /** True if it is usual for a few seconds after a deployment. */
  mayPass?: boolean
}

const PATIENCE_MILLISECONDS = 10_000
const PAUSES = [1000, 2000, 4000]

/** Cloudflare's own answers when it has no worker for a proxied name, and so tries the address behind it. */
const NO_WORKER = new Set([521, 522, 523, 530])

/** Resolves to nothing if each host answers as this build of Yardarm does. */
export async function inspect(hosts: string[], pauses: number[] = PAUSES): Promise<Finding[]> {
  const fetch = networkFetch()
  const patiently = async (host: string, attempt = 0): Promise<Finding[]> => {
    showProgress(`Fetching https://${host}/`)
    const finding = await inspectHost(fetch, host).catch((error) => ofSilence(host, error))
    if (!finding?.mayPass || attempt === pauses.length) return finding ? [finding] : []
    await sleep(pauses[attempt])
    return patiently(host, attempt + 1)
  }
  return (await Promise.all(hosts.map((host) => patiently(host)))).flat()
}

async function inspectHost(fetch: Fetch, host: string): Promise<Finding | null> {
  const get = async (path: string): Promise<[Response, string]> => {
    const signal = AbortSignal.timeout(PATIENCE_MILLISECONDS)
    const response = await fetch(`https://${host}${path}`, { redirect: 'manual', signal })
    return [response, await response.text()]
  }
  const [response, page] = await get('/')
  const { status, headers } = response
  const built = /\/assets\/([\w-]+)\/style\.css/.exec(page)
  if (!built) return ofStranger(host, response)
  if (built[1] !== buildId) return { message: `${host} still runs an earlier Yardarm.`, mayPass: true }
  if (status >= 500) return { message: `${host} answers HTTP ${status}. \`npx wrangler tail\` shows why.` }

  const [style] = await get(built[0])
  if (!style.ok) return { message: `${host} gives HTTP ${style.status} for its stylesheet.`, mayPass: true }
  if (status !== 200 || headers.has('ETag')) return null
  const cure = 'Turn off Email Address Obfuscation and Automatic HTTPS Rewrites.'
  return { message: `${host} loses its ETags on the way, so browsers fetch every page again. ${cure}` }
}

function ofStranger(host: string, { status, headers }: Response): Finding {
  const location = headers.get('Location')
  if (location?.includes('.cloudflareaccess.com/')) {
    return { message: `${host} is behind Cloudflare Access, so its pages were not checked.` }
  }
  if (headers.has('CF-Mitigated')) {
    return { message: `${host} challenges programs, so its pages were not checked, and no script can read them.` }
  }
  if (!headers.has('CF-Ray')) {
    const message = `${host} is answered by another server (HTTP ${status}): its DNS record is not proxied by Cloudflare.`
    return { message, mayLackRecord: true }
  }
  if (location) return { message: `${host} redirects to ${location}. A rule of the zone comes before the worker.` }
  const message = `Cloudflare answers for ${host} with HTTP ${status}, and not with the site.`
  return { message, mayPass: status === 404 || NO_WORKER.has(status) }
}

function ofSilence(host: string, error: unknown): Finding {
  const code = String(faultOf(error).code)
  const lacksRecord = code === 'ENOTFOUND' || code === 'ENODATA'
  const lacksCertificate = !isUntrusted(error) && /CERT|ERR_SSL|EPROTO/.test(code)
  if (host.endsWith('.workers.dev') && (lacksRecord || lacksCertificate)) {
    return { message: `${host} does not answer yet. A new workers.dev subdomain takes a few minutes.` }
  }
  if (lacksRecord) return { message: `${host} has no DNS record.`, mayLackRecord: true }
  if (lacksCertificate) {
    const rule = 'The free one covers a zone and the names just below it, and a new zone may wait a day for it.'
    return { message: `${host} has no valid certificate. ${rule}` }
  }
  return { message: `${host} cannot be reached from here: ${networkCauseOf(error)}.`, mayLackRecord: true }
}
