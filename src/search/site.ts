/** Search across gems. It takes a few lookups in the site's index, and for a call may ask one gem's own search. */
import type { Address } from '../model/addresses.ts'
import { fold, usualAddress } from '../model/name-index.ts'
import type { SiteLine } from '../model/site-index.ts'
import type { Kv } from '../store/kv.ts'
import { readSite } from '../store/site.ts'
import { isTooLong, parseQuery, patternOf, type Query, startsWithCapital } from './query.ts'
import type { Mark, Range } from './results.ts'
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
  /** Those of the range, best first. */
  hits: SiteHit[]
  total: number
  /** True if the index has more matches than one search looks at. */
  more: boolean
  /** Where nothing matched, the name that was looked for in place of the one that was typed. */
  corrected?: string
}

const MOST_HITS = 1000

export async function searchSite(kv: Kv, text: string, options: Bounds & Partial<Range> = {}): Promise<SiteResults> {
  if (isTooLong(text)) return { hits: [], total: 0, more: false }
  const { offset = 0, limit = MOST_HITS } = options
  const finder = new Finder(kv, options, (await readSite(kv))?.dependents ?? [])
  const query = parseQuery(text)
  const typed = patternOf(query.call?.name ?? query.name, true).text
  const found = await find(finder, query, text)
  const meant = found.length === 0 && !typed.includes(' ') ? await nearName(finder, typed) : null
  const respelt = meant && withName(text, typed, meant)
  const best = ranked(respelt ? await find(finder, parseQuery(respelt), respelt) : found)

  const sought = meant ?? fold(typed).replaceAll(' ', '_')
  const first = meant && best[0] ? hitOf(best[0], sought) : undefined
  return {
    hits: best.slice(offset, Math.min(offset + limit, MOST_HITS)).map((line) => hitOf(line, sought)),
    total: Math.min(best.length, MOST_HITS),
    more: finder.more || best.length > MOST_HITS,
    corrected: first?.marks[0] ? first.path.slice(...first.marks[0]) : undefined,
  }
}

/** A capital tells what kind of thing is meant, and so outlasts the correction. */
function withName(text: string, typed: string, meant: string): string {
  const name = startsWithCapital(typed) ? meant.charAt(0).toUpperCase() + meant.slice(1) : meant
  const at = text.lastIndexOf(typed)
  return at < 0 ? name : text.slice(0, at) + name + text.slice(at + typed.length)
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

function hitOf({ gem, kind, text: path, signature, summary }: SiteLine, sought: string): SiteHit {
  const at = sought === '' ? -1 : fold(path).lastIndexOf(sought)
  const marks: Mark[] = at < 0 ? [] : [[at, at + sought.length]]
  return { gem, kind, path, marks, address: kind === 'gem' ? '/' : usualAddress(kind, path), signature, summary }
}
