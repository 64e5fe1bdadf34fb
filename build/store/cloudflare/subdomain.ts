/** An account must choose its part of workers.dev before its first worker can be there. */
import { createInterface } from 'node:readline/promises'
import { APIError } from 'cloudflare/core/error'
import { digestOf } from '../../base/digest.ts'
import { Failure } from '../../base/problems.ts'
import { report } from '../../base/terminal.ts'
import type { Account } from './account.ts'
import { canAsk } from './token.ts'

const NONE_YET = 10007
const TAKEN = 10031
const LABEL = /^[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?$/

const hasCode = (error: unknown, wanted: number): boolean =>
  error instanceof APIError && error.errors.some(({ code }) => code === wanted)

/** The account's subdomain. If it has none, someone at a terminal chooses it; a script gets one that is made up. */
export async function requireSubdomain({ id, api }: Account, worker: string): Promise<string> {
  /** Null if the answer is the error `unless`. */
  const ask = (method: 'get' | 'put', unless: number, body?: object): Promise<string | null> =>
    api((client) =>
      client[method]<{ result: { subdomain: string } }>(`/accounts/${id}/workers/subdomain`, { body }).then(
        ({ result }) => result.subdomain,
        (error) => (hasCode(error, unless) ? null : Promise.reject(error)),
      ),
    )
  const known = await ask('get', NONE_YET)
  if (known) return known

  const dashboard = `https://dash.cloudflare.com/${id}/workers`
  const suggestion = `${worker}-${digestOf(id).slice(0, 6)}`
  report('This account has no workers.dev subdomain yet. All its workers will share the one that it takes.')
  do {
    const subdomain = canAsk() ? await choose(worker, suggestion) : suggestion
    if (await ask('put', TAKEN, { subdomain })) {
      report(`Registered ${subdomain}.workers.dev. It can be changed at ${dashboard}`)
      return subdomain
    }
    report(`${subdomain}.workers.dev is taken.`)
  } while (canAsk())
  throw new Failure(`Choose a workers.dev subdomain at ${dashboard}/onboarding, and run this again.`)
}

async function choose(worker: string, suggestion: string): Promise<string> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr, terminal: false })
  const answer = await terminal.question(`The site will be ${worker}.NAME.workers.dev. NAME [${suggestion}]: `)
  terminal.close()
  const name = answer.trim().toLowerCase() || suggestion
  if (LABEL.test(name)) return name
  report('A name has letters, digits and dashes, 63 at most.')
  return choose(worker, suggestion)
}
