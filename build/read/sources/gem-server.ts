import { unescape as percentDecoded } from 'node:querystring'
import { setTimeout as sleep } from 'node:timers/promises'
import { digestOf } from '../../base/digest.ts'
import { isLoopback, networkCauseOf, networkFetch } from '../../base/network.ts'
import { Failure } from '../../base/problems.ts'
import { inMib } from './limits.ts'

/** Gem servers ask for fewer than ten requests a second. One on this computer is the user's own. */
const PAUSE_MILLISECONDS = 110
const SILENCE_MILLISECONDS = 30_000
const TRIES = 3

export class Unreachable extends Failure {}

/** A 401 or a 403. A bucket of files answers so for one that it lacks, too. */
export class Refused extends Failure {}

export interface Answer extends Pick<Response, 'status' | 'headers'> {
  body: Buffer
}

/** A whole file, a range of it, "not modified", and "no such range". */
const ANSWERS = new Set([200, 206, 304, 416])

/** One gem server, for the length of one run. */
export class GemServer {
  /** Ends in `/`, and holds no password, so it can be shown. */
  readonly url: string
  /** By this a store knows where a release came from, without showing it to readers. */
  readonly digest: string
  readonly #pause: number
  readonly #headers: Record<string, string> = { 'user-agent': 'yardarm' }
  readonly #fetch = networkFetch()
  #hasOnlyOldIndex: Promise<boolean> | undefined
  #nextRequest = 0
  /** Remembered, so that a hundred gems do not each wait for it. */
  #unreachable: string | null = null

  constructor(address: string) {
    if (!/^https?:\/\//i.test(address) || !URL.canParse(address)) {
      throw new Failure('its gem server has no http(s) URL; pass --gem-server URL')
    }
    const { origin, pathname, username, password } = new URL(address)
    this.url = origin + pathname.replace(/\/?$/, '/')
    this.digest = digestOf(this.url)
    this.#pause = isLoopback(this.url) ? 0 : PAUSE_MILLISECONDS
    const credentials = Buffer.from(percentDecoded(`${username}:${password}`))
    if (username) this.#headers.authorization = `Basic ${credentials.toString('base64')}`
  }

  /** Null if the server has no such file. */
  async get(path: string, limit: number): Promise<Buffer | null> {
    return (await this.ask(path, limit))?.body ?? null
  }

  /** For a request with a condition or a range. */
  async ask(
    path: string,
    limit: number,
    own: Record<string, string> = {},
    triesLeft = TRIES - 1,
  ): Promise<Answer | null> {
    if (this.#unreachable) throw new Unreachable(`cannot reach ${this.url}: ${this.#unreachable}`)
    await sleep(Math.max(0, this.#nextRequest - Date.now()))
    this.#nextRequest = Date.now() + this.#pause
    const answer = await this.#request(path, limit, 'GET', own).catch((error) => this.#noteFailure(error, triesLeft))
    if (answer) {
      const { status, headers } = answer.response
      if (status === 200 || (own.range && ANSWERS.has(status))) return { status, headers, body: answer.body }
      if (status === 404 || status === 410) return null
      if (status === 401 || status === 403) throw this.#refusal(path, status)
      const isBusy = status === 429 || status >= 500
      if (!isBusy || triesLeft === 0) throw new Failure(`${this.url} answers HTTP ${status}`)
      this.#nextRequest = Date.now() + Math.min(Number(headers.get('retry-after')) || 1, 60) * 1000
    }
    return this.ask(path, limit, own, triesLeft - 1)
  }

  /** True for a server that `gem generate_index` filled before there was a compact index. */
  hasOnlyOldIndex(): Promise<boolean> {
    const has = (path: string): Promise<boolean> =>
      this.#request(path, 0, 'HEAD').then(
        ({ response }) => response.ok,
        () => false,
      )
    this.#hasOnlyOldIndex ??= has('versions').then((isCompact) => !isCompact && has('specs.4.8.gz'))
    return this.#hasOnlyOldIndex
  }

  #refusal(path: string, status: number): Refused {
    const cure = this.#headers.authorization
      ? 'with the password that it was given'
      : `without a password; \`bundle config set ${new URL(this.url).hostname} USER:PASSWORD\` gives it one`
    return new Refused(`${this.url} refuses access to ${path} (HTTP ${status}) ${cure}`)
  }

  async #request(path: string, limit: number, method: string, own = {}): Promise<{ response: Response; body: Buffer }> {
    const abort = new AbortController()
    const silence = setTimeout(
      () => abort.abort(new Error(`it was silent for ${SILENCE_MILLISECONDS / 1000} s`)),
      SILENCE_MILLISECONDS,
    )
    try {
      const response = await this.#fetch(this.url + path, {
        method,
        headers: { ...this.#headers, ...own },
        signal: abort.signal,
      })
      const reader = response.body?.getReader()
      const chunks: Uint8Array[] = []
      let size = 0
      for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
        silence.refresh()
        chunks.push(read.value)
        size += read.value.length
        if (size > limit) throw new Failure(`${this.url}${path} is larger than the limit of ${inMib(limit)}`)
      }
      return { response, body: Buffer.concat(chunks) }
    } finally {
      clearTimeout(silence)
      abort.abort()
    }
  }

  /** A connection may have been closed while a gem was being built, so one that breaks is tried again. */
  #noteFailure(error: unknown, triesLeft: number): null {
    if (error instanceof Failure) throw error
    // fetch wraps a fault of the network, but not the reason why it was aborted.
    const fault = error instanceof Error ? error.cause : undefined
    if (fault && triesLeft > 0) return null
    this.#unreachable = networkCauseOf(error)
    return null
  }
}
