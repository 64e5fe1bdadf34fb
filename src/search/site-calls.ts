/** Finds a name across gems through what stands before it, as `Rack::Request#ip` and `conn.exec` ask. */
import { splitForeignAddress } from '../model/addresses.ts'
import { DOUBLING, fold, isNamespace } from '../model/name-index.ts'
import { splitConstantPath, splitMethodPath } from '../model/paths.ts'
import { RUBY } from '../model/ruby.ts'
import { type SiteLine, TERMS } from '../model/site-index.ts'
import { decodeRank } from '../model/site-rank.ts'
import { readGem } from '../store/records.ts'
import { Release } from '../store/release.ts'
import { likenessTo } from './hints.ts'
import { type Call, patternOf, startsWithCapital } from './query.ts'
import { search } from './search.ts'
import { type Candidate, type Finder, ranked, STANDINGS } from './site-finder.ts'
import { findName } from './site-names.ts'

/** What a namespace gains that the receiver names in full, and a gem that it names. */
const HINT_MERIT = { namespace: 8 * DOUBLING, gem: 8 * DOUBLING }
const HOMES = 20
const HITS_AT_HOME = 50

const ownerOf = (path: string): string => (splitMethodPath(path) ?? splitConstantPath(path)).owner ?? ''
const endsWith = (path: string, tail: string): boolean => fold(`::${path}`).endsWith(fold(`::${tail}`))

/** `rest` starts with `::`, `#` or `.`. */
export function findWithin(finder: Finder, namespace: string, rest: string): Promise<Candidate[]> {
  const accepts = ({ kind, text }: SiteLine): boolean => kind === 'gem' || endsWith(ownerOf(text), namespace)
  return finder.starting(TERMS.path(namespace, rest), accepts)
}

export async function findCall(finder: Finder, call: Call, query: string): Promise<Candidate[]> {
  const { receiver, name } = call
  const [own, home] = await Promise.all([findWithin(finder, receiver, name), homeOf(finder, call)])
  const isFound = own.some(
    ({ gem, text, standing }) => standing < STANDINGS.started && (gem === home?.gem || ownerOf(text) === home?.text),
  )
  const inherited = home && !isFound ? await askHome(finder, home, query, patternOf(name, true).text) : []
  const named = [...own, ...inherited]
  // In `User.find_by` the class is most likely the reader's own, whichever gem has one too.
  const isMeant = name.startsWith('#') || receiver.includes('::') || (home !== undefined && isWellKnown(home, receiver))
  if (isMeant && named.length > 0) return named

  // A variable's dot says nothing of the side, and a class has from its modules what they define for instances.
  const anywhere = await findName(finder, { ...patternOf(name, true), scope: null })
  const fitOf = likenessTo(receiver)
  const [root = receiver] = call.chain
  const hinted = (candidate: Candidate, fit: number): Candidate => {
    const ofGem = isNamedAfter(candidate.gem, root) ? HINT_MERIT.gem : 0
    const { merit } = finder.withRubyAsGem(candidate)
    return { ...candidate, merit: merit + fit * HINT_MERIT.namespace + ofGem }
  }
  return [
    ...named.map((one) => (one.kind === 'gem' ? { ...one, standing: STANDINGS.named } : hinted(one, 1))),
    ...anywhere.filter(({ kind }) => /-/.test(kind)).map((one) => hinted(one, fitOf(ownerOf(one.text)))),
  ]
}

const isNamedAfter = (gem: string, path: string): boolean =>
  fold(gem).replace(/[-_]/g, '') === fold(path.split('::')[0] ?? '').replaceAll('_', '')

/** True for a whole path that its gem is named after, or that others have reason to know. */
function isWellKnown({ gem, text, rank }: Candidate, receiver: string): boolean {
  return text === receiver && (isNamedAfter(gem, receiver) || decodeRank(rank).tier > 1)
}

/** The class or module that the receiver most likely is, in the gem that makes most of it. */
async function homeOf(finder: Finder, { receiver, chain }: Call): Promise<Candidate | undefined> {
  const [root = receiver] = chain
  const start = startsWithCapital(root) ? root : receiver
  const { owner, name } = splitConstantPath(start)
  const term = owner ? TERMS.path(owner, `::${name}`) : TERMS.name(name)
  const homes = await finder.few(
    term,
    HOMES,
    ({ kind, text }) => kind !== 'gem' && isNamespace(kind) && endsWith(text, start),
  )
  const whole = homes.filter(({ text }) => text === start)
  // A gem that only reopens a class may well have more dependents than the one that defines it.
  return whole.find(({ gem }) => gem === RUBY || isNamedAfter(gem, start)) ?? whole[0] ?? homes[0]
}

/** Only a gem's own search knows what its classes inherit, and what its methods return. */
async function askHome(finder: Finder, home: Candidate, query: string, name: string): Promise<Candidate[]> {
  const gem = await readGem(finder.kv, home.gem)
  if (!gem) return []
  const { list = null, gems } = finder.bounds
  const request = { query, list, offset: 0, limit: HITS_AT_HOME }
  const { hits } = await search(new Release(finder.kv, gem.latest), request)
  const reached = hits.filter(({ through, owner }) => through || owner === home.text || /\..*\./.test(query))
  const found = reached.map(({ kind, path, address, signature = '', summary = '', ...hit }, at): Candidate => {
    const standing = fold(hit.name) === fold(name) ? STANDINGS.exact : STANDINGS.started
    const from = splitForeignAddress(address)?.release.name ?? home.gem
    return { ...home, gem: from, kind, text: path, signature, summary, standing, merit: home.merit - at }
  })
  return ranked(found.filter((candidate) => !gems?.size || gems.has(candidate.gem)))
}
