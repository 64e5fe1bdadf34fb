/**
 * The operator's gem server, for the length of one round. Unlike a Finder it looks at nothing on this computer, and
 * keeps nothing: a cache would grow with the site, and would still hold a release that has been yanked.
 */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Wanted } from '../../../src/model/builds.ts'
import { isRuby } from '../../../src/model/ruby.ts'
import { newestFirst } from '../../../src/model/versions.ts'
import { explain } from '../../base/failures.ts'
import { report } from '../../base/terminal.ts'
import { archiveOrigin } from '../../read/sources/archive.ts'
import { fetchGem, type Offer, offersOf } from '../../read/sources/download.ts'
import { GemServer, Unreachable } from '../../read/sources/gem-server.ts'
import { rbsOf, rubyIn } from '../../read/sources/language.ts'
import { fullName } from '../../read/sources/platform.ts'
import { latestAllowed } from '../../read/sources/requirement.ts'
import { LATEST_RUBY, RUBIES } from '../../read/sources/rubies.ts'
import type { FoundGem } from '../../read/sources/source.ts'
import { Setback, setbackOf } from './setback.ts'

/** What a reader asked for, or what a gem depends on. */
export interface Need extends Wanted {
  requirement: string
}

/** A release that the server has, and the way to get it. */
export interface Choice {
  version: string
  fetch(): Promise<FoundGem>
}

const MOST_OFFERED = 20

/** Its methods reject with a Setback. */
export class Supplier {
  readonly #server: GemServer
  #folder: string | undefined

  constructor(address: string) {
    this.#server = new GemServer(address)
  }

  async choose({ name, version, requirement }: Need): Promise<Choice> {
    if (isRuby({ name, version: version ?? LATEST_RUBY })) return this.#chooseRuby(version ?? LATEST_RUBY)
    const offers = await offersOf(this.#server, name).catch(blameServer)
    if (offers.length === 0) throw new Setback('missing', `The gem server has no gem named ${name}.`)
    // To RubyGems 3.0 is 3.0.0, but the page that the reader waits for would never come.
    const offer = version ? offers.find((one) => one.version === version) : latestAllowed(offers, requirement)
    if (offer) return { version: offer.version, fetch: () => this.#fetch(name, offer) }
    const setback = new Setback('missing', `The gem server has no ${name} ${version ?? requirement}, or it was yanked.`)
    setback.offered = newestFirst(new Set(offers.map((one) => one.version))).slice(0, MOST_OFFERED)
    throw setback
  }

  close(): void {
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true })
  }

  async #chooseRuby(version: string): Promise<Choice> {
    if (!RUBIES.has(version)) {
      const setback = new Setback('missing', `There are no docs of Ruby ${version}.`)
      setback.offered = newestFirst(RUBIES.keys())
      throw setback
    }
    const rbs = await this.choose({ name: 'rbs', version: null, requirement: rbsOf(version) })
    return { version, fetch: async () => rubyIn(await rbs.fetch(), version) }
  }

  async #fetch(name: string, offer: Offer): Promise<FoundGem> {
    const file = fullName(name, offer)
    const bytes = await fetchGem(this.#server, file, offer).catch(blameServer)
    let origin: FoundGem
    try {
      this.#folder ??= mkdtempSync(join(tmpdir(), 'yardarm-gems-'))
      const path = join(this.#folder, `${file}.gem`)
      writeFileSync(path, bytes)
      origin = archiveOrigin(path)
    } catch (error) {
      report(`${file}.gem: ${explain(error)}`)
      throw setbackOf(error)
    }
    const { gem } = origin
    if (gem.name === name && gem.version === offer.version) return { ...origin, server: this.#server.digest }
    throw new Setback('gem', `The file of this release holds ${gem.name} ${gem.version} in its place.`)
  }
}

/** The log gets the whole message, which names the server, and the reader only what went wrong. */
function blameServer(error: unknown): never {
  const message = explain(error)
  report(message)
  if (error instanceof Unreachable) throw new Setback('passing', 'The gem server cannot be reached.')
  const size = /larger than the limit of \d+ MiB/.exec(message)?.[0]
  if (size) throw new Setback('gem', `The gem is ${size}.`)
  if (message.includes('checksum')) throw new Setback('passing', 'The gem does not match the checksum that is listed.')
  const status = /HTTP \d{3}/.exec(message)?.[0]
  throw new Setback('passing', `The gem server did not give the gem${status ? ` (${status})` : ''}.`)
}
