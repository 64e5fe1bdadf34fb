import { Failure } from '../../base/problems.ts'
import { report } from '../../base/terminal.ts'
import { archiveOrigin } from './archive.ts'
import {
  asBundlerReaches,
  type BundlerSettings,
  bundlerSettings,
  configuredServers,
  withCredentials,
} from './configuration.ts'
import { download, latestOffered, NotOffered } from './download.ts'
import { gemHomes } from './gem-homes.ts'
import { GemServer, Refused, Unreachable } from './gem-server.ts'
import { installedOrigin } from './installed.ts'
import { type LockedGem, lockfileIn, readLockfile } from './lockfile.ts'
import { likelyMeant } from './near-name.ts'
import { satisfies } from './requirement.ts'
import { askRuby } from './ruby.ts'
import type { FoundGem, SourceOptions } from './source.ts'

export interface Search extends Pick<SourceOptions, 'name' | 'gemVersion'> {
  /** Gem homes to try before this computer's. */
  homes?: string[]
  /** The gem servers that a lockfile names. */
  remotes?: string[]
  /** True for a bare name that someone typed, for which a near one is worth suggesting. */
  mayBeMistyped?: boolean
}

/** Finds gems by name, installed or else on a gem server. It remembers what it learns of both for one run. */
export class Finder {
  readonly #options: SourceOptions
  readonly #servers = new Map<string, GemServer>()
  #usualHomes: string[] | undefined
  #rubyHomes: Promise<string[]> | undefined
  #configuredServers: Promise<string[]> | undefined
  #lockedHere: LockedGem[] | undefined
  #settingsHere: BundlerSettings | undefined

  constructor(options: SourceOptions) {
    this.#options = options
  }

  async find(name: string, requirement: string, search: Search = {}): Promise<FoundGem> {
    const installed = this.#options.ignoreInstalled ? null : await this.installed(name, requirement, search)
    if (!installed && this.#options.offline) throw new Failure('is not installed')
    return installed ?? this.#download(name, requirement, search)
  }

  /** The latest version on the gem server, with nothing downloaded. */
  async latest(name: string): Promise<string | undefined> {
    const [server] = await this.#serversFor(name, {})
    return server && latestOffered(server, name)
  }

  /** Every gem home, those that only Ruby can tell included. */
  async homes(): Promise<string[]> {
    this.#usualHomes ??= gemHomes()
    this.#rubyHomes ??= askRuby('Gem.path, Gem.default_dir')
    return [...new Set([...this.#usualHomes, ...(await this.#rubyHomes)])]
  }

  async installed(name: string, requirement: string, search: Search = {}): Promise<FoundGem | null> {
    this.#usualHomes ??= gemHomes()
    const usual = await installedOrigin([...(search.homes ?? []), ...this.#usualHomes], name, requirement, search)
    return usual ?? installedOrigin(await this.homes(), name, requirement, search)
  }

  async #download(name: string, requirement: string, search: Search): Promise<FoundGem> {
    const { ignoreInstalled } = this.#options
    const lacks: Failure[] = []
    const obstacles: Failure[] = []
    for (const server of await this.#serversFor(name, search)) {
      try {
        const path = await download(server, name, requirement, !ignoreInstalled)
        const origin = archiveOrigin(path)
        const { gem } = origin
        if (gem.name !== name || !satisfies(gem.version, requirement)) {
          throw new Failure(`${server.url} gave ${gem.name} ${gem.version} in its place`)
        }
        for (const { message } of obstacles) report(`${name}: ${message}. It was taken from ${server.url}`)
        return search.name || search.gemVersion ? archiveOrigin(path, search) : { ...origin, server: server.digest }
      } catch (error) {
        if (error instanceof NotOffered) lacks.push(error)
        else if (error instanceof Refused || error instanceof Unreachable) obstacles.push(error)
        else throw error
      }
    }
    const said = [...lacks, ...obstacles].map(({ message }) => message).join(', and ')
    if (obstacles[0]) throw Object.assign(obstacles[0], { message: said })
    const lack = said || 'no gem server is configured; pass --gem-server URL'
    const meant = search.mayBeMistyped && likelyMeant(name, await this.homes())
    throw new Failure(
      (ignoreInstalled ? lack : `is not installed, and ${lack}`) + (meant ? `. Did you mean ${meant}?` : ''),
    )
  }

  async #serversFor(name: string, search: Search): Promise<GemServer[]> {
    return (await this.#addressesFor(name, search)).map((address) => {
      const server = this.#servers.get(address) ?? new GemServer(address)
      this.#servers.set(address, server)
      return server
    })
  }

  /** A gem of the project that the user stands in is asked only of its own source, and any other of all its sources. */
  async #addressesFor(name: string, { remotes }: Search): Promise<string[]> {
    this.#settingsHere ??= bundlerSettings('.')
    const settings = this.#settingsHere
    if (this.#options.gemServer) return [withCredentials(this.#options.gemServer, settings)]
    if (remotes?.length) return remotes

    this.#lockedHere ??= servedGemsHere()
    const own = this.#lockedHere.filter((gem) => gem.name === name)
    const sources = new Set((own.length > 0 ? own : this.#lockedHere).flatMap(({ section }) => section.remotes))
    if (sources.size > 0) return [...sources].flatMap((remote) => asBundlerReaches(remote, settings))
    this.#configuredServers ??= configuredServers()
    return (await this.#configuredServers).map((address) => withCredentials(address, settings))
  }
}

function servedGemsHere(): LockedGem[] {
  const lockfile = lockfileIn('.')
  return lockfile ? readLockfile(lockfile).gems.filter(({ section }) => section.kind === 'GEM') : []
}
