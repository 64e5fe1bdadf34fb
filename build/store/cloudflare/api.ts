/** Cloudflare's SDK, with its failures put into words. It resends after a 429, a 5xx or a lost connection by itself. */
import { APIConnectionError, APIError } from 'cloudflare/core/error'
import { BaseAccounts } from 'cloudflare/resources/accounts/accounts'
import { Namespaces } from 'cloudflare/resources/kv/namespaces/namespaces'
import { Queues } from 'cloudflare/resources/queues/queues'
import { createClient, type PartialCloudflare } from 'cloudflare/tree-shakable'
import { type Fetch, networkCauseOf, networkFetch } from '../../base/network.ts'
import { report } from '../../base/terminal.ts'
import { StoreFailure } from '../store.ts'
import { Pacer, RESERVE } from './pacer.ts'
import { isLogin, renewing, withoutToken } from './token.ts'

export type Client = PartialCloudflare<{ accounts: BaseAccounts; kv: { namespaces: Namespaces }; queues: Queues }>

/** Makes calls with the client. Whatever goes wrong in them becomes a StoreFailure. */
export type Api = <Result>(calls: (client: Client) => Promise<Result>) => Promise<Result>

/** The free plan's daily limit. It comes as a 429, but waiting a little does not help. */
const QUOTA_SPENT = 10048
/** A token that is malformed, unknown, expired or short of a permission. Some of these come as a 400. */
const TOKEN_REFUSED = new Set([6003, 6111, 9106, 9109, 10000, 10001])

/** These do not count against the allowance. */
const UNCOUNTED = /\/messages\/(?:pull|ack)$/

/** `reserve` is the share of the API's allowance that these calls leave to others. */
export function connect(token: string, reserve = RESERVE.usual): Api {
  const [direct, pacer] = [networkFetch(), new Pacer(reserve)]
  const send: Fetch = (url, init) =>
    UNCOUNTED.test(String(url)) ? direct(url, init) : pacer.send(() => direct(url, init))
  const client = createClient({
    resources: [BaseAccounts, Namespaces, Queues],
    apiToken: token,
    apiKey: null,
    apiEmail: null,
    // wrangler's variable, so that the two always talk to the same place.
    baseURL: process.env.CLOUDFLARE_API_BASE_URL || undefined,
    logLevel: 'off',
    maxRetries: 5,
    // It includes the pacer's wait, which may be five minutes.
    timeout: 15 * 60 * 1000,
    fetch: renewing((url, init) => watchingLimits(send, url, init), token, refusesToken),
  })
  return (calls) =>
    calls(client).catch((error) => {
      throw error instanceof APIError ? new StoreFailure(withoutToken(describe(error), token)) : error
    })
}

export const isNotFound = (error: unknown): boolean => error instanceof APIError && error.status === 404

async function refusesToken(response: Response): Promise<boolean> {
  if (response.status !== 400) return response.status === 401 || response.status === 403
  const codes = (await response.clone().text()).matchAll(/"code": ?(\d+)/g)
  return [...codes].some(([, code]) => TOKEN_REFUSED.has(Number(code)))
}

async function watchingLimits(send: Fetch, url: string | URL | Request, init?: RequestInit): Promise<Response> {
  const received = await send(url, init)
  // With the body read here, a connection that breaks halfway through it is retried like any other.
  const body = await received.arrayBuffer()
  const response = new Response(body.byteLength > 0 ? body : null, received)
  if (response.status !== 429) return response

  const seconds = Number(response.headers.get('Retry-After'))
  if (new TextDecoder().decode(body).includes(String(QUOTA_SPENT))) response.headers.set('X-Should-Retry', 'false')
  else if (seconds > 0) report(`Cloudflare asks us to slow down. Waiting ${seconds} s.`)
  return response
}

function describe(error: APIError): string {
  if (error instanceof APIConnectionError) return `Cloudflare cannot be reached: ${networkCauseOf(error)}`
  const codes = error.errors.map(({ code }) => code ?? 0)
  const said = error.errors.map(({ message }) => message).join('; ') || `HTTP ${error.status}`
  if (codes.includes(QUOTA_SPENT)) {
    return "The free plan's daily KV quota is spent. It is renewed at 00:00 UTC; run this again then to finish."
  }
  if (error.status === 401 || error.status === 403 || codes.some((code) => TOKEN_REFUSED.has(code))) {
    if (isLogin()) return `Cloudflare refused the login (${said}). Run \`npx wrangler login\`, and then this again.`
    return `Cloudflare refused the token (${said}). It must be current, and allow Workers KV Storage: Edit on this account, and for requests Queues: Edit.`
  }
  return `Cloudflare refused a request: ${said}`
}
