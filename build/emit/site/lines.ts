/** What one release adds to the index across gems. It can be read from what is stored, so no release need be built again. */
import { stemmer } from 'stemmer'
import { decodeColumns } from '../../../src/model/columns.ts'
import type { Gloss } from '../../../src/model/glosses.ts'
import { detailsOf } from '../../../src/model/members.ts'
import {
  ALTERNATE,
  isNamespace,
  NAMES_ENTRY,
  type NameColumns,
  type NameIndex,
  namedAt,
  openNameIndex,
  releaseIn,
  standingIn,
  weightAt,
} from '../../../src/model/name-index.ts'
import type { Gem, Namespace } from '../../../src/model/registry.ts'
import { RUBY } from '../../../src/model/ruby.ts'
import { encodeLine, inWords, type SiteLine, TERMS } from '../../../src/model/site-index.ts'
import { encodeRank, GROUPS, type Rank } from '../../../src/model/site-rank.ts'
import { MAX_WORD_LENGTH, tellingWords, wordsOf } from '../../../src/model/text-index.ts'
import type { Release } from '../../../src/store/index.ts'
import { coreNamespace } from '../../languages/core/core.ts'
import { glossOf } from '../search/glosses.ts'
import { dealingsOf } from './dealings.ts'

const MAX_SUMMARY = 160
const MAX_REQUIREMENT = 100
/** Every two words of a gem make a line. */
const MAX_WORDS = 16
const MAX_PATH = 200
const MAX_ENDINGS = 3
const NAMES_PER_INITIAL = 100

/** Beside the weights of the names in a gem. */
const WEIGHTS = { gemName: 150, wordOfName: 110, wordOfSummary: 70 }

/** A line with only what it has to say. */
type Draft = Pick<SiteLine, 'term' | 'text'> & Partial<Omit<SiteLine, 'gem' | 'rank'> & Omit<Rank, 'tier'>>

/** A build has the release's namespaces at hand, and so need not read them back. */
export async function siteLinesOf(release: Release, atHand?: Namespace[]): Promise<string[]> {
  const { gem } = release.record
  const [bytes, contents] = await Promise.all([release.bytes(NAMES_ENTRY), release.read('contents')])
  const paths = atHand ? [] : (contents?.namespaces ?? []).map(({ path }) => path)
  const pages = await Promise.all(paths.map((path) => release.read('namespace', path)))
  const namespaces = atHand ?? pages.flatMap((page) => page?.namespace ?? [])
  const borrowed = new Set(contents?.borrowed)
  const isReopened = (path: string): boolean =>
    borrowed.has(path) || (gem.name !== RUBY && coreNamespace(path, gem.name) !== undefined)
  const names = bytes ? nameLines(openNameIndex(decodeColumns<NameColumns>(bytes)), namespaces) : []
  const dealings = [...dealingsOf(namespaces, isReopened)].filter(([path]) => fits(path))
  const drafts: Draft[] = [
    ...gemLines(gem),
    ...names,
    ...initialLines([{ term: TERMS.name(gem.name), text: gem.name }, ...names]),
    ...dealings.map(([path, some]) => ({ term: TERMS.dealings(path), text: JSON.stringify(some) })),
    ...dependentLines(gem),
  ]
  return drafts.map(({ term, text, kind = 'gem', signature = '', summary = '', group = GROUPS.shown, weight = 0 }) =>
    encodeLine({ term, rank: encodeRank({ group, weight, tier: 0 }), gem: gem.name, kind, text, signature, summary }),
  )
}

/** A gemspec may name one twice, or itself. */
export function dependenciesOf({ name, dependencies }: Gem): string[] {
  return [...new Set(dependencies.map((other) => other.name))].filter((other) => other !== name && fits(other))
}

const fits = (path: string): boolean => path.length <= MAX_PATH && !/[\p{Cc}\p{Cs}]/u.test(path)

function inOneLine(text: string, length: number): string {
  const cut = text.length > length ? `${text.slice(0, length - 1).trimEnd()}…` : text
  return cut.replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ')
}

function gemLines({ name, summary: whole }: Gem): Draft[] {
  const summary = inOneLine(whole, MAX_SUMMARY)
  const ofName = new Set(wordsOf(inWords(name)).map((word) => stemmer(word)))
  const about = (term: string, ...stems: string[]): Draft => {
    const weight = stems.every((stem) => ofName.has(stem)) ? WEIGHTS.wordOfName : WEIGHTS.wordOfSummary
    return { term, text: name, summary, weight }
  }

  const words = tellingWords(wordsOf(inWords(`${name} ${summary}`))).filter((word) => word.length <= MAX_WORD_LENGTH)
  const stems = [...new Set(words.map((word) => stemmer(word)))].slice(0, MAX_WORDS)
  const dot = name.indexOf('.')
  // A query for `http_parser.rb` reads as a call.
  const terms = [TERMS.name(name), ...(dot > 0 ? [TERMS.path(name.slice(0, dot), name.slice(dot))] : [])]
  return [
    ...terms.map((term) => ({ term, text: name, summary, group: GROUPS.gemName, weight: WEIGHTS.gemName })),
    ...words.filter((word) => word !== name).map((word) => about(TERMS.name(word), stemmer(word))),
    ...stems.flatMap((a, at) => stems.slice(at + 1).map((b) => about(TERMS.pair(a, b), a, b))),
  ]
}

function dependentLines(gem: Gem): Draft[] {
  return dependenciesOf(gem).map((name) => {
    const requirements = gem.dependencies.filter((other) => other.name === name).map((other) => other.requirement)
    const text = inOneLine(requirements.join(', '), MAX_REQUIREMENT)
    return { term: TERMS.dependents(name), text, summary: inOneLine(gem.summary, MAX_SUMMARY) }
  })
}

/** The best first. */
function nameLines(index: NameIndex, namespaces: Namespace[]): Draft[] {
  const glosses = glossesOf(namespaces)
  const drafts: Draft[] = []
  index.traits.forEach((traits, row) => {
    if (releaseIn(traits) > 0) return
    const { kind, name, owner, path, labels } = namedAt(index, row)
    if (kind === 'document' || (traits & ALTERNATE && labels.includes('mod_func')) || !fits(path)) return

    // An attribute's writer is listed under its reader.
    const { signature, summary } = glosses.get(path) ?? glosses.get(path.replace(/=$/, '')) ?? {}
    const weight = weightAt(index, row)
    const add = (term: string, group: Rank['group']): unknown =>
      drafts.push({ term, group, kind, text: path, weight, signature, summary })
    const group = standingIn(traits) > 1 ? GROUPS.hidden : GROUPS.shown
    const separator = isNamespace(kind) || kind === 'constant' ? '::' : kind.startsWith('class') ? '.' : '#'
    add(TERMS.name(name), group)
    if (owner) add(TERMS.path(owner, separator + name), group)
    if (isNamespace(kind) && group === GROUPS.shown)
      for (const ending of endingsOf(name)) add(TERMS.name(ending), GROUPS.hidden)
  })
  return drafts
}

/** `RecordNotFound` is also found as `NotFound` and as `Found`, after all that has those very names. */
function endingsOf(name: string): string[] {
  return Array.from(name.matchAll(/(?<=[a-z\d])[A-Z]/g), ({ index }) => name.slice(index)).slice(0, MAX_ENDINGS)
}

/** By path. They are made again, since the first release stored none. */
function glossesOf(namespaces: Namespace[]): Map<string, Gloss> {
  const glosses = new Map<string, Gloss>()
  for (const namespace of namespaces) {
    glosses.set(namespace.path, glossOf({ member: null, methods: [], summary: namespace.doc.summaryHtml }))
    for (const { member, object } of detailsOf(namespace)) {
      const methods = object.kind === 'method' ? [object] : []
      glosses.set(member.path, glossOf({ member, methods, summary: member.summary }))
    }
  }
  return glosses
}

/** The names that a misspelt or an unfinished one may stand for. */
function initialLines(names: Draft[]): Draft[] {
  const initials = new Map<string, Set<string>>()
  for (const { term, group } of names) {
    if (!term.startsWith(TERMS.name('')) || group === GROUPS.hidden || term.includes(' ')) continue
    const name = term.slice(1)
    const listed = initials.get(TERMS.initial(name)) ?? new Set()
    if (listed.size < NAMES_PER_INITIAL) initials.set(TERMS.initial(name), listed.add(name))
  }
  return [...initials].map(([term, listed]) => ({ term, text: [...listed].join(' ') }))
}
