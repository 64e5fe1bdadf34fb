/** Where a page is to be found, when it is not where it was asked for. */
import { type Address, namespaceAddress } from '../model/addresses.ts'
import type { GemRecord } from '../model/stored.ts'
import { decodeSegment } from '../urls/location.ts'
import type { Kv } from './kv.ts'
import { readRelease } from './records.ts'
import { Release } from './release.ts'

/** A request's reads must not grow with the number of a gem's releases, or with the length of an address. */
const MOST_RELEASES = 5
const MOST_NESTING = 8

/** Every release has the pages that are not a namespace's or a file's. */
export async function hasPage(release: Release, address: Address): Promise<boolean> {
  const [first = '', ...rest] = decodeSegment(address).slice(1).split('/')
  if (first === 'file') return release.has('document', rest.join('/'))
  if (first === 'source') return release.has('source', rest.join('/'))
  return /^[\p{Lu}\p{Lt}]/u.test(first) ? release.has('namespace', [first, ...rest].join('::')) : true
}

/** A release that has a page or a constant which `version` lacks: the latest, a neighbour, or the last of an earlier series. */
export async function versionWith(kv: Kv, gem: GemRecord, version: string, address: Address): Promise<string | null> {
  const { name, versions, latest } = gem
  const at = versions.indexOf(version)
  const seriesOf = (one = ''): string => one.split('.', 2).join('.')
  const lastOfSeries = versions.filter((one, index) => index > at && seriesOf(one) !== seriesOf(versions[index - 1]))
  const likely = new Set([latest.gem.version, ...versions.slice(Math.max(at - 1, 0), at + 2), ...lastOfSeries])
  likely.delete(version)

  const isFile = /^\/(?:file|source)\//.test(address)
  const path = decodeSegment(address).slice(1).replaceAll('/', '::')
  const check = async (other: string): Promise<string | null> => {
    const record = other === latest.gem.version ? latest : await readRelease(kv, { name, version: other })
    const release = record && new Release(kv, record)
    const isThere =
      release && ((await hasPage(release, address)) || (!isFile && (await addressOfConstant(release, path))))
    return isThere ? other : null
  }
  const found = await Promise.all([...likely].slice(0, MOST_RELEASES).map(check))
  return found.find(Boolean) ?? null
}

/** For a path that is no namespace's: the constant that it names, or the page that such a constant is another name for. */
export async function addressOfConstant(release: Release, path: string): Promise<Address | null> {
  const names = path.split('::')
  if (names.length > MOST_NESTING) return null
  const owners = names.map((_, depth) => names.slice(0, depth).join('::') || 'Object')
  const depth = (await Promise.all(owners.map((owner) => release.has('namespace', owner)))).lastIndexOf(true)
  const owner = (await release.read('namespace', owners[depth] ?? 'Object'))?.namespace
  if (!owner) return null

  const [name, ...inside] = names.slice(depth)
  const meant = owner.constants.find((constant) => constant.name === name)?.aliasOf?.address
  if (meant && !meant.startsWith('http')) return inside.length > 0 ? meant + namespaceAddress(inside.join('::')) : meant
  if (inside.length > 0) return null
  const outlines = await release.outlines(owner.instanceChain.map((ancestor) => ancestor.path))
  const members = [...outlines.values()].flatMap((outline) => outline.members)
  return members.find((member) => member.section === 'constant' && member.name === name)?.address ?? null
}
