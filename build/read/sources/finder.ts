import { Failure } from '../../base/problems.ts'
import { archiveOrigin } from './archive.ts'
import { asBundlerReaches, bundlerSettings, configuredServers } from './configuration.ts'
import { download, latestOffered, NotOffered } from './download.ts'
import { gemHomes } from './gem-homes.ts'
import { GemServer } from './gem-server.ts'
import { installedOrigin } from './installed.ts'
import { lockfileIn, readLockfile } from './lockfile.ts'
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
  #usualServers: Promise<string[]> | undefined

  constructor(options: SourceOptions) {
    this.#options = options
  }

  async find(name: string, requirement: string, search: Search = {}): Promise<FoundGem> {
    const installed = this.#options.ignoreInstalled ? null : await this.#installed(name, requirement, search)
    return installed ?? this.#download(name, requirement, search)
  }

  /** The latest version on the gem server, with nothing downloaded. */
  async latest(name: string): Promise<string | undefined> {
    const [server] = await this.#serversFor({})
    return server && latestOffered(server, name)
  }

  /** Every gem home, those that only Ruby can tell included. */
  async homes(): Promise<string[]> {
    this.#usualHomes ??= gemHomes()
    this.#rubyHomes ??= askRuby('Gem.path, Gem.default_dir')
    return [...new Set([...this.#usualHomes, ...(await this.#rubyHomes)])]
  }

  async #installed(name: string, requirement: string, search: Search): Promise<FoundGem | null> {
    this.#usualHomes ??= gemHomes()
    const usual = await installedOrigin([...(search.homes ?? []), ...this.#usualHomes], name, requirement, search)
    return usual ?? installedOrigin(await this.homes(), name, requirement, search)
  }

  async #download(name: string, requirement: string, search: Search): Promise<FoundGem> {
    const { ignoreInstalled } = this.#options
    const lacks: string[] = []
    for (const server of await this.#serversFor(search)) {
      try {
        const path = await download(server, name, requirement, !ignoreInstalled)
        const origin = archiveOrigin(path)
        const { gem } = origin
        if (gem.name !== name || !satisfies(gem.version, requirement)) {
          throw new Failure(`${server.url} gave ${gem.name} ${gem.version} in its place`)
        }
        return search.name || search.gemVersion ? archiveOrigin(path, search) : origin
      } catch (error) {
        if (!(error instanceof NotOffered)) throw error
        lacks.push(error.message)
      }
    }
    const lack = lacks.join(', and ') || 'no gem server is configured; pass --gem-server URL'
    const meant = search.mayBeMistyped && likelyMeant(name, await this.homes())
    throw new Failure(
      (ignoreInstalled ? lack : `is not installed, and ${lack}`) + (meant ? `. Did you mean ${meant}?` : ''),
    )
  }

  async #serversFor(search: Search): Promise<GemServer[]> {
    return (await this.#addressesFor(search)).map((address) => {
      const server = this.#servers.get(address) ?? new GemServer(address)
      this.#servers.set(address, server)
      return server
    })
  }

  #addressesFor({ remotes }: Search): Promise<string[]> | string[] {
    if (this.#options.gemServer) return [this.#options.gemServer]
    if (remotes?.length) return remotes
    this.#usualServers ??= usualServers()
    return this.#usualServers
  }
}

/** Those of the project that the user stands in, else those of RubyGems. */
async function usualServers(): Promise<string[]> {
  const lockfile = lockfileIn('.')
  const sections = lockfile ? readLockfile(lockfile).gems.map(({ section }) => section) : []
  const remotes = new Set(sections.flatMap(({ kind, remotes }) => (kind === 'GEM' ? remotes : [])))
  const settings = bundlerSettings('.')
  return remotes.size > 0 ? [...remotes].map((remote) => asBundlerReaches(remote, settings)) : configuredServers()
}
