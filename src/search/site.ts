/** Search across gems. It takes a few lookups in the site's index, and for a call may ask one gem's own search. */
import type { Address } from '../model/addresses.ts'
import { fold, usualAddress } from '../model/name-index.ts'
import type { SiteLine } from '../model/site-index.ts'
import type { Kv } from '../store/kv.ts'
import { readSite } from '../store/site.ts'
import { isTooLong, parseQuery, patternOf, type Query } from './query.ts'
import type { Mark } from './results.ts'
import { findCall, findWithin } from './site-calls.ts'
import { type Bounds, type Candidate, Finder, ranked } from './site-finder.ts'
import { findName, nearName } from './site-names.ts'

/** A signature or a summary that is not known is empty. */
export interface SiteHit extends Pick<SiteLine, 'gem' | 'kind' | 'signature' | 'summary'> {
  /** For a gem, its name. */
  path: string
  /** In the path. */
  marks: Mark[]
  /** In the gem's latest release. */
  address: Address
}

export interface SiteResults {
  /** Best first. */
  hits: SiteHit[]
  /** True if the index has more matches than one search looks at. */
  more: boolean
  /** Where nothing matched, the name that was looked for in place of the one that was typed. */
  corrected?: string
}

const MOST_HITS = 1000

export async function searchSite(kv: Kv, text: string, bounds: Bounds = {}): Promise<SiteResults> {
  if (isTooLong(text)) return { hits: [], more: false }
  const finder = new Finder(kv, bounds, (await readSite(kv))?.dependents ?? [])
  const query = parseQuery(text)
  const name = patternOf(query.call?.name ?? query.name, true).text
  const found = await find(finder, query, text)
  const corrected = found.length === 0 && !name.includes(' ') ? await nearName(finder, name) : null
  if (!corrected) return resultsOf(found, finder, name)

  // A capital tells what kind of thing is meant, and so must outlast the correction.
  const meant = corrected.replace(/^./, (first) => (fold(name).startsWith(first) ? name.charAt(0) : first))
  const at = text.lastIndexOf(name)
  const respelt = at < 0 ? meant : text.slice(0, at) + meant + text.slice(at + name.length)
  const results = resultsOf(await find(finder, parseQuery(respelt), respelt), finder, corrected)
  const [{ path = '', marks = [] } = {}] = results.hits
  return marks[0] ? { ...results, corrected: path.slice(...marks[0]) } : results
}

async function find(finder: Finder, { namespace, name, call }: Query, text: string): Promise<Candidate[]> {
  if (call) return findCall(finder, call, text)
  const pattern = patternOf(name, true)
  if (!namespace) return findName(finder, pattern)
  const within = await findWithin(finder, namespace, pattern.scope ? name : `::${name}`)
  if (within.length > 0 || name === '' || pattern.anchored) return within
  // `Rack::Request::ip` is a call too.
  const called = `.${pattern.text}`
  return findCall(finder, { receiver: namespace, chain: [namespace], name: called }, namespace + called)
}

function resultsOf(found: Candidate[], { more }: Finder, name: string): SiteResults {
  const best = ranked(found)
  const sought = fold(name).replaceAll(' ', '_')
  return { hits: best.slice(0, MOST_HITS).map((line) => hitOf(line, sought)), more: more || best.length > MOST_HITS }
}

function hitOf({ gem, kind, text: path, signature, summary }: SiteLine, sought: string): SiteHit {
  const at = sought === '' ? -1 : fold(path).lastIndexOf(sought)
  const marks: Mark[] = at < 0 ? [] : [[at, at + sought.length]]
  return { gem, kind, path, marks, address: kind === 'gem' ? '/' : usualAddress(kind, path), signature, summary }
}
