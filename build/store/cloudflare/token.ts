import type { Fetch } from '../../base/network.ts'
import { Failure } from '../../base/problems.ts'
import { logIn, runWrangler } from './wrangler.ts'

/** The token in the environment, else that of `wrangler login`. It is never an argument, which others could see. */
export async function findToken(): Promise<string | null> {
  const given = process.env.CLOUDFLARE_API_TOKEN?.trim()
  if (given && !/^[!-~]+$/.test(given)) throw new Failure('CLOUDFLARE_API_TOKEN is a bad token: it is not one word.')
  if (given) return given

  const { ok, output } = await runWrangler(['auth', 'token', '--json'], {})
  return (ok && /"token": "([!#-~]+)"/.exec(output)?.[1]) || null
}

/** Unlike one in the environment, the token of a login lasts an hour, and wrangler can renew it. */
export const isLogin = (): boolean => !process.env.CLOUDFLARE_API_TOKEN?.trim()

export const canAsk = (): boolean => process.stdin.isTTY && process.stderr.isTTY && !process.env.CI

/** At a terminal, someone with no token is asked to log in. */
export async function requireToken(): Promise<string> {
  let token = await findToken()
  if (!token && canAsk()) {
    await logIn()
    token = await findToken()
  }
  if (token) return token
  throw new Failure('There is no Cloudflare token. Set CLOUDFLARE_API_TOKEN, or run this at a terminal to log in.')
}

/** Sends a request again if its token has expired. wrangler renews one only then, so this cannot be done ahead. */
export function renewing(send: Fetch, first: string, isRefusal: (response: Response) => Promise<boolean>): Fetch {
  let current = Promise.resolve(first)
  return async (url, init) => {
    const sendWith = (token: string): Promise<Response> => {
      const headers = new Headers(init?.headers)
      headers.set('Authorization', `Bearer ${token}`)
      return send(url, { ...init, headers })
    }
    const asked = current
    const token = await asked
    const response = await sendWith(token)
    if (!isLogin() || !(await isRefusal(response))) return response
    // Requests that are refused together share one renewal, since a refresh token serves only once.
    if (current === asked) current = findToken().then((found) => found ?? token)
    const renewed = await current
    return renewed === token ? response : sendWith(renewed)
  }
}

/** For whatever Cloudflare or wrangler says, before it is shown. */
export function withoutToken(text: string, token: string): string {
  return text.replaceAll(token, '[token]').replace(/\bBearer [!-~]{20,}/g, 'Bearer [token]')
}
