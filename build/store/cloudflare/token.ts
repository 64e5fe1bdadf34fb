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

/** At a terminal, someone with no token is asked to log in. */
export async function requireToken(): Promise<string> {
  let token = await findToken()
  if (!token && process.stdin.isTTY && process.stderr.isTTY && !process.env.CI) {
    await logIn()
    token = await findToken()
  }
  if (token) return token
  throw new Failure('There is no Cloudflare token. Set CLOUDFLARE_API_TOKEN, or run this at a terminal to log in.')
}

/** For whatever Cloudflare or wrangler says, before it is shown. */
export function withoutToken(text: string, token: string): string {
  return text.replaceAll(token, '[token]')
}
