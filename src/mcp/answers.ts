/** What each tool answers, in the prose that Markdown pages and `ri` are written from. */
import { articleOn, isAmbiguous } from '../lookup/article.ts'
import { DOUBTFUL, meaningsIn, nearestIn } from '../lookup/meanings.ts'
import { diffApis } from '../model/api-diff.ts'
import { phraseOf, sectionsOf, summaryOf } from '../model/changes.ts'
import { type Block, bullets, code, heading, type Inline, link, paragraph, withCommas } from '../prose/blocks.ts'
import { readApi } from '../store/api.ts'
import { readGem } from '../store/records.ts'
import { type Library, Refusal, type Result } from './library.ts'
import { searchReleases } from './results.ts'

const NEAR_NAMES = 5

const said = (sentence: string | undefined): Block[] => (sentence ? [paragraph(sentence)] : [])

export async function search(library: Library, { query, gem }: { query: string; gem?: string }): Promise<Block[]> {
  const { results, caveat } = await (gem ? searchReleases([await library.open(gem)], query) : library.search(query))
  if (results.length === 0) return [paragraph('Nothing matches ', code(query), '.'), ...said(caveat)]
  return [...said(caveat), bullets(results.map((result) => [paragraph(...lineOf(result))]))]
}

function lineOf({ gem, path, kind, signature, about }: Result): Inline[] {
  const takes = signature ? [' ', code(signature.trim())] : []
  return [
    code(path),
    ...takes,
    ` (${kind === 'gem' ? kind : `${kind.replace('-', ' ')} in ${gem}`})`,
    about ? `: ${about}` : '',
  ]
}

export async function read(
  library: Library,
  asked: { path: string; gem?: string; version?: string },
): Promise<Block[]> {
  const { path, gem, version } = asked
  if (version && !gem) throw new Refusal('A version needs its `gem`.')
  const { releases, caveat = '' } = gem ? { releases: [await library.open(gem, version)] } : await library.shelf(path)
  const readme = gem && /^(?:readme)?$/i.test(path) ? releases[0]?.record.readme : null
  const meanings = await meaningsIn(releases, readme ?? path)
  const [first] = meanings
  if (!first || first.doubt === DOUBTFUL) {
    const near = first ? [first.hit.path] : (await nearestIn(releases, path)).slice(0, NEAR_NAMES)
    const advice = near.length > 0 ? `Did you mean ${near.join(', ')}?` : 'Try `search`.'
    throw new Refusal(`Nothing is called ${path}${gem ? ` in ${gem}` : ''}. ${advice} ${caveat}`.trimEnd())
  }
  const url = isAmbiguous(meanings) ? null : library.urlOf(first.release, first.hit.address)
  const article = await articleOn(path, meanings, library.kv)
  return [...(url ? article.toSpliced(2, 0, paragraph(link(url, 'On the web'))) : article), ...said(caveat)]
}

export async function versions(library: Library, { gem }: { gem: string }): Promise<Block[]> {
  const { name, version } = (await library.open(gem)).record.gem
  const stored = (await readGem(library.kv, name))?.versions ?? [version]
  return [
    paragraph(`The documented versions of ${name}, newest first: `, ...withCommas(stored), '.'),
    paragraph(`Where none is named, ${version} is read.`),
  ]
}

export async function diff(
  library: Library,
  { gem, from, to }: Record<'gem' | 'from' | 'to', string>,
): Promise<Block[]> {
  const apiOf = async (version: string) => readApi(await library.open(gem, version))
  const changes = diffApis(...(await Promise.all([apiOf(from), apiOf(to)])))
  const sections = sectionsOf(changes).flatMap((section) => [
    heading(2, section.title),
    bullets(section.changes.map((change) => [paragraph(code(change.path), ': ', ...phraseOf(change, code))])),
  ])
  return [heading(1, `${gem} ${from} to ${to}: ${summaryOf(changes)}`), ...sections]
}
