/** What is said of the thing that was looked up. */
import { splitForeignAddress } from '../model/addresses.ts'
import { detailsOf } from '../model/members.ts'
import { isNamespace } from '../model/name-index.ts'
import { memberBlocks, namespaceBlocks, relativesBlocks, summaryBlocks } from '../prose/articles.ts'
import { type Block, bullets, code, heading, paragraph } from '../prose/blocks.ts'
import { documentBlocks } from '../prose/pages.ts'
import type { Kv } from '../store/kv.ts'
import { readRelease } from '../store/records.ts'
import { Release } from '../store/release.ts'
import { DOUBTFUL, GUESSED, type Meaning } from './meanings.ts'

export function isAmbiguous(meanings: Meaning[]): boolean {
  return new Set(meanings.map(({ hit }) => hit.path)).size > 1
}

/** One thing in full, as each gem that has it describes it; or, if several are meant, a list of them. */
export async function articleOn(query: string, meanings: Meaning[], kv: Kv): Promise<Block[]> {
  const distinct = [...new Map(meanings.map((it) => [`${it.hit.path} ${sourceOf(it)}`, it])).values()]
  if (isAmbiguous(meanings)) {
    const rows = distinct.map((meaning) => [paragraph(code(meaning.hit.path), ` (${sourceOf(meaning)})`)])
    return [paragraph(code(query), ' could be any of these:'), bullets(rows)]
  }
  const articles = distinct.map(async (meaning) =>
    (await blocksOn(meaning, kv)).toSpliced(1, 0, originOf(query, meaning)),
  )
  return (await Promise.all(articles)).flat()
}

function originOf(query: string, meaning: Meaning): Block {
  const { hit, doubt } = meaning
  const origin = `From ${sourceOf(meaning)}${hit.through ? `, inherited by ${hit.through}` : ''}.`
  if (doubt === DOUBTFUL) return paragraph(`${origin} Nothing is called `, code(query), ', and this is the nearest.')
  return doubt === GUESSED
    ? paragraph(`${origin} It is the likeliest meaning of `, code(query), '.')
    : paragraph(origin)
}

/** Each starts with its heading. */
async function blocksOn(meaning: Meaning, kv: Kv): Promise<Block[]> {
  const { release, hit } = meaning
  if (isNamespace(hit.kind)) return onNamespace(release, hit.path)
  if (hit.kind !== 'document') return onMember(meaning, await definingRelease(meaning, kv))
  const document = await release.read('document', hit.path)
  return document ? documentBlocks(document) : []
}

async function onNamespace(release: Release, path: string): Promise<Block[]> {
  const { namespace } = (await release.read('namespace', path)) ?? {}
  if (!namespace) return []
  const outlines = await release.inheritedBy(namespace)
  return [
    ...namespaceBlocks(namespace, (details) => [bullets(details.map(({ member }) => summaryBlocks(member)))]),
    ...relativesBlocks(namespace, outlines),
  ]
}

async function onMember({ release, hit }: Meaning, defining: Release | null): Promise<Block[]> {
  const { owner, path, address } = hit
  const page = await defining?.read('namespace', owner)
  const details = page ? detailsOf(page.namespace) : []
  const anchor = decodeURIComponent(address.slice(address.indexOf('#') + 1))
  const detail = details.find(({ member }) => member.path === path) ?? details.find((it) => it.anchors.includes(anchor))
  if (!detail) {
    // The gem that defines it has left the store, so the summary is all that is known.
    const member = (await release.read('outline', owner))?.members.find((it) => it.path === path)
    return [heading(1, code(path)), ...(member ? summaryBlocks(member) : [])]
  }
  // A terminal has no link to follow from an alias to its original.
  const original = details.find(({ object }) => object.path === detail.object.aliasOf?.path)
  return [...memberBlocks(detail, 1, owner), ...(original ? memberBlocks(original, 2, owner) : [])]
}

async function definingRelease({ release, hit }: Meaning, kv: Kv): Promise<Release | null> {
  const foreign = splitForeignAddress(hit.address)
  if (!foreign) return release
  const record = await readRelease(kv, foreign.release)
  return record && new Release(kv, record)
}

function sourceOf({ release, hit }: Meaning): string {
  const { name, version } = splitForeignAddress(hit.address)?.release ?? release.record.gem
  return `${name} ${version}`
}
