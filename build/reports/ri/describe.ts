/** What `ri` says of the matches that it found. */
import { splitForeignAddress } from '../../../src/model/addresses.ts'
import { ancestorPaths } from '../../../src/model/inheritance.ts'
import { detailsOf, type Member } from '../../../src/model/members.ts'
import { compareNames, splitConstantPath, splitMethodPath } from '../../../src/model/paths.ts'
import { memberBlocks, namespaceBlocks, relativesBlocks, summaryBlocks } from '../../../src/prose/articles.ts'
import { type Block, bullets, code, heading, paragraph } from '../../../src/prose/blocks.ts'
import { type Kv, Release, readRelease } from '../../../src/store/index.ts'
import type { Match } from './find.ts'

export function isAmbiguous(matches: Match[]): boolean {
  return new Set(matches.map(pathOf)).size > 1
}

/** One object in full, as each gem that has it describes it; or, if the matches are of several, a list of them. */
export async function describe(query: string, matches: Match[], kv: Kv): Promise<Block[]> {
  const sorted = matches.toSorted((a, b) => compareNames(pathOf(a), pathOf(b)))
  const distinct = [...new Map(sorted.map((match) => [`${pathOf(match)} ${sourceOf(match)}`, match])).values()]
  if (isAmbiguous(matches)) {
    const rows = distinct.map((match) => [paragraph(code(pathOf(match)), ` (${sourceOf(match)})`)])
    return [paragraph(code(query), ' could be any of these:'), bullets(rows)]
  }
  const articles = distinct.map((match) => (match.member ? ofMember(match, match.member, kv) : ofNamespace(match)))
  return (await Promise.all(articles)).flat()
}

async function ofNamespace(match: Match): Promise<Block[]> {
  const page = await match.release.read('namespace', match.namespace)
  if (!page) return []
  const { namespace } = page
  const outlines = await match.release.outlines(ancestorPaths(namespace))
  const own = namespaceBlocks(namespace, (details) => [bullets(details.map(({ member }) => summaryBlocks(member)))])
  return [...own.toSpliced(1, 0, paragraph(`From ${sourceOf(match)}.`)), ...relativesBlocks(namespace, outlines)]
}

async function ofMember(match: Match, member: Member, kv: Kv): Promise<Block[]> {
  const owner = splitMethodPath(member.path)?.owner ?? splitConstantPath(member.path).owner ?? 'Object'
  const heir = owner === match.namespace ? '' : `, inherited by ${match.namespace}`
  const origin = paragraph(`From ${sourceOf(match)}${heir}.`)

  const page = await (await definingRelease(match, member, kv))?.read('namespace', owner)
  const details = page ? detailsOf(page.namespace) : []
  const detail = details.find((detail) => detail.member.path === member.path)
  // Where the gem that defines it has left the store, the summary is all that is known.
  if (!detail) return [heading(1, code(member.path)), origin, ...summaryBlocks(member)]
  // A terminal has no link to follow from an alias to its original.
  const { aliasOf } = detail.object
  const original = details.find(({ object }) => object.path === aliasOf?.path)
  return [
    ...memberBlocks(detail, 1, owner).toSpliced(1, 0, origin),
    ...(original ? memberBlocks(original, 2, owner) : []),
  ]
}

async function definingRelease({ release }: Match, member: Member, kv: Kv): Promise<Release | null> {
  const foreign = splitForeignAddress(member.address)
  if (!foreign) return release
  const record = await readRelease(kv, foreign.release)
  return record && new Release(kv, record)
}

function pathOf({ namespace, member }: Match): string {
  return member?.path ?? namespace
}

function sourceOf({ release, member }: Match): string {
  const { name, version } = splitForeignAddress(member?.address ?? '')?.release ?? release.record.gem
  return `${name} ${version}`
}
