/** What one release adds to the index across gems. */
import { stemmer } from 'stemmer'
import { decodeColumns } from '../../../src/model/columns.ts'
import {
  ALTERNATE,
  isNamespace,
  listOf,
  NAMES_ENTRY,
  type NameColumns,
  type NameIndex,
  namedAt,
  openNameIndex,
  releaseIn,
  standingIn,
} from '../../../src/model/name-index.ts'
import type { Gem } from '../../../src/model/registry.ts'
import { byName, byPair, byPath, encodeLine, inWords, type Place } from '../../../src/model/site-index.ts'
import { MAX_WORD_LENGTH, tellingWords, wordsOf } from '../../../src/model/text-index.ts'
import type { Release } from '../../../src/store/index.ts'

const MAX_SUMMARY = 160
/** Every two words of a gem make a line. */
const MAX_WORDS = 16
const MAX_PATH = 200

/** The first character of a rank. Members follow namespaces, and each standing follows the one before. */
const LEVELS = { gemName: 0, wordOfName: 1, namespace: 2, wordOfSummary: 3, method: 4 }

export async function siteLinesOf(gem: Gem, release: Pick<Release, 'bytes'>): Promise<string[]> {
  const bytes = await release.bytes(NAMES_ENTRY)
  const names = bytes ? nameLines(gem.name, openNameIndex(decodeColumns<NameColumns>(bytes))) : []
  return [...gemLines(gem), ...names]
}

function gemLines({ name, summary }: Gem): string[] {
  const text = summary.slice(0, MAX_SUMMARY).replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ')
  const line = (place: Place, level: number): string =>
    encodeLine({ ...place, rank: `${level}`, gem: name, kind: 'gem', text })

  const ofName = new Set(wordsOf(inWords(name)).map((word) => stemmer(word)))
  const levelOf = (...stems: string[]): number =>
    stems.every((stem) => ofName.has(stem)) ? LEVELS.wordOfName : LEVELS.wordOfSummary
  const words = tellingWords(wordsOf(inWords(`${name} ${text}`))).filter((word) => word.length <= MAX_WORD_LENGTH)
  const stems = [...new Set(words.map((word) => stemmer(word)))].slice(0, MAX_WORDS)
  const dot = name.indexOf('.')
  return [
    line(byName(name), LEVELS.gemName),
    // A query for `http_parser.rb` reads as a call.
    ...(dot > 0 ? [line(byPath(name.slice(0, dot), name.slice(dot)), LEVELS.gemName)] : []),
    ...words.filter((word) => word !== name).map((word) => line(byName(word), levelOf(stemmer(word)))),
    ...stems.flatMap((a, at) => stems.slice(at + 1).map((b) => line(byPair(a, b), levelOf(a, b)))),
  ]
}

function nameLines(gem: string, index: NameIndex): string[] {
  return [...index.traits].flatMap((traits, row) => {
    const { kind, name, owner, path, labels } = namedAt(index, row)
    const indexed = isNamespace(kind) || listOf(kind) === 'methods'
    const twice = traits & ALTERNATE && labels.includes('mod_func')
    if (!indexed || twice || releaseIn(traits) > 0 || path.length > MAX_PATH || /\p{Cc}/u.test(path)) return []

    const level = (isNamespace(kind) ? LEVELS.namespace : LEVELS.method) + standingIn(traits)
    const rank = `${level}${Math.floor((10 * row) / index.traits.length)}`
    const separator = isNamespace(kind) ? '::' : kind.startsWith('class') ? '.' : '#'
    const places = owner ? [byName(name), byPath(owner, separator + name)] : [byName(name)]
    return places.map((place) => encodeLine({ rank, gem, kind, text: path, ...place }))
  })
}
