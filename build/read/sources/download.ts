/** Takes a release from a gem server's compact index, checks it, and keeps it in the user's cache. */
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { latestVersion } from '../../../src/model/versions.ts'
import { cacheFolder } from '../../base/cache-folder.ts'
import { Failure } from '../../base/problems.ts'
import { report, showProgress } from '../../base/terminal.ts'
import { writeWhole } from '../../base/write-whole.ts'
import { isFile, textAt } from './disk.ts'
import { type GemServer, Refused, Unreachable } from './gem-server.ts'
import { MAX_ARCHIVE_BYTES, MAX_FILE_BYTES } from './limits.ts'
import { bestFirst, fullName, type Variant, variantOf } from './platform.ts'
import { ANY_VERSION, latestAllowed, pinnedVersion } from './requirement.ts'
import { isGemVersion } from './specification.ts'

export interface Offer extends Variant {
  checksum: string | undefined
}

/** The server works, but lacks the release, so another may be asked. */
export class NotOffered extends Failure {}

/** The path of the `.gem`. `mayBeStale` lets a cached release stand in for the latest while the server is down. */
export async function download(
  server: GemServer,
  name: string,
  requirement: string,
  mayBeStale: boolean,
): Promise<string> {
  const folder = join(cacheFolder('gems'), server.digest.slice(0, 12), `${name}.d`)
  const pathOf = (offer: Offer): string => join(folder, `${fullName(name, offer)}.gem`)
  const isCached = (offer: Offer): boolean => isFile(pathOf(offer)) && matches(readFileSync(pathOf(offer)), offer)
  const cached = latestAllowed(offersIn(textAt(join(folder, 'info'))).filter(isCached), requirement)
  if (cached && pinnedVersion(requirement)) return pathOf(cached)

  showProgress(`${name}: asking ${server.url}`)
  const info = await server.get(`info/${name}`, MAX_FILE_BYTES).catch((error: unknown) => {
    if (error instanceof Refused || (error instanceof Unreachable && cached && mayBeStale)) return error
    throw error
  })
  if (info instanceof Unreachable && cached) {
    report(`${name}: ${info.message}; using ${cached.version} from the cache`)
    return pathOf(cached)
  }
  if (Buffer.isBuffer(info)) {
    const offer = choose(info.toString(), requirement, server)
    if (!isCached(offer)) writeWhole(pathOf(offer), await fetchGem(server, fullName(name, offer), offer))
    writeWhole(join(folder, 'info'), info)
    return pathOf(offer)
  }

  // A server with no compact index keeps its gems in the same place.
  const version = pinnedVersion(requirement)
  const bytes = version && (await fetchUnlisted(server, `${name}-${version}`))
  if (!bytes) throw await lackOf(server, name, version, info)
  const offer = { ...variantOf(version), checksum: sha256Of(bytes) }
  writeWhole(pathOf(offer), bytes)
  writeWhole(
    join(folder, 'info'),
    Buffer.from(`${textAt(join(folder, 'info'))}\n${version} |checksum:${offer.checksum}`),
  )
  return pathOf(offer)
}

async function fetchUnlisted(server: GemServer, file: string): Promise<Buffer | null> {
  const bytes = await server.get(`gems/${file}.gem`, MAX_ARCHIVE_BYTES).catch((error) => {
    if (error instanceof Refused) return null
    throw error
  })
  if (bytes) report(`Downloaded ${file}.gem from ${server.url}`)
  return bytes
}

async function lackOf(
  server: GemServer,
  name: string,
  version: string | undefined,
  refusal: Error | null,
): Promise<Error> {
  if (!(await server.hasOnlyOldIndex())) return refusal ?? new NotOffered(`${server.url} has no gem of this name`)
  if (version) return new NotOffered(`${server.url} has no ${name}-${version}.gem`)
  return new NotOffered(`${server.url} has no compact index to tell the latest version; give ${name}@VERSION`)
}

/** The version that `download` would take for a bare name, or undefined if the server has none. */
export async function latestOffered(server: GemServer, name: string): Promise<string | undefined> {
  const info = await server.get(`info/${name}`, MAX_FILE_BYTES)
  return latestAllowed(offersIn(info?.toString() ?? ''), ANY_VERSION)?.version
}

/** All the files that the server has of a gem, the best of each release first. */
export async function offersOf(server: GemServer, name: string): Promise<Offer[]> {
  const info = await server.get(`info/${name}`, MAX_FILE_BYTES)
  return info ? checkedOffers(info.toString(), server) : []
}

function checkedOffers(info: string, server: GemServer): Offer[] {
  if (!/^---/m.test(info)) throw new Failure(`${server.url} does not answer as a gem server does`)
  return offersIn(info)
}

function choose(info: string, requirement: string, server: GemServer): Offer {
  const offers = checkedOffers(info, server)
  const offer = latestAllowed(offers, requirement)
  if (offer) return offer
  const latest = latestVersion(offers.map(({ version }) => version))
  const pinned = pinnedVersion(requirement)
  const fuller =
    pinned &&
    latestAllowed(
      offers.filter(({ version }) => version.startsWith(`${pinned}.`)),
      ANY_VERSION,
    )
  if (fuller) throw new NotOffered(`${server.url} has no version ${pinned} (the nearest is ${fuller.version})`)
  const lack = pinned ? `has no version ${pinned}, which may have been yanked` : `has no version ${requirement}`
  throw new NotOffered(
    latest ? `${server.url} ${lack} (its latest is ${latest})` : `${server.url} has no release of it left`,
  )
}

export async function fetchGem(server: GemServer, file: string, offer: Offer): Promise<Buffer> {
  report(`Downloading ${file}.gem from ${server.url}`)
  const bytes = await server.get(`gems/${file}.gem`, MAX_ARCHIVE_BYTES)
  if (!bytes) throw new Failure(`${server.url} lists ${file}.gem but does not have it`)
  if (!matches(bytes, offer)) throw new Failure(`${file}.gem does not match the checksum that ${server.url} lists`)
  return bytes
}

/** A line reads `1.0.0-java rack:>= 1.0&< 3|checksum:SHA256,ruby:>= 2.0`. */
function offersIn(info: string): Offer[] {
  const offers = info.split('\n').map((line) => ({
    ...variantOf(/^[\w.-]+(?= |\r?$)/.exec(line)?.[0] ?? ''),
    checksum: /[|,]checksum:(\w+)/.exec(line)?.[1]?.toLowerCase(),
  }))
  return bestFirst(offers.filter(({ version }) => isGemVersion(version)))
}

function matches(bytes: Buffer, { checksum }: Offer): boolean {
  return !checksum || sha256Of(bytes) === checksum
}

function sha256Of(bytes: Buffer): string {
  return createHash('sha256').update(bytes).digest('hex')
}
