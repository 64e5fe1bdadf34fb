/** How well one name, or one namespace, matches a query. */
import { fold } from '../model/name-index.ts'
import type { Pattern } from './query.ts'
import type { Mark } from './results.ts'

/** The tiers of a match, best first. */
export const EXACT = 0
export const PREFIX = 1
const WORD_START = 2
export const SUBSTRING = 3
export const TIERS = 4

/** The tier of a match of `length` characters at `at`, in a text of names that each stand between line breaks. */
export function tierAt(names: string, at: number, length: number): number {
  const before = names.charCodeAt(at - 1)
  if (before === LINE_BREAK) return names.charCodeAt(at + length) === LINE_BREAK ? EXACT : PREFIX
  if (!isLower(before) && !isUpper(before)) return WORD_START
  // A capital starts a word in `TestCase` and in `HTTPError`, but not within `HTTP`.
  const hump = isUpper(names.charCodeAt(at)) && (isLower(before) || isLower(names.charCodeAt(at + 1)))
  return hump ? WORD_START : SUBSTRING
}

const LINE_BREAK = 10
const isUpper = (code: number): boolean => code >= 65 && code <= 90
const isLower = (code: number): boolean => (code >= 97 && code <= 122) || code > 127

/** The best match in one name, or null. */
export function matchName(name: string, { needle, anchored }: Pattern): { tier: number; marks: Mark[] } | null {
  if (needle === '') return { tier: EXACT, marks: [] }
  const folded = fold(name)
  let best: { tier: number; marks: Mark[] } | null = null
  for (let at = folded.indexOf(needle); at === 0 || (at > 0 && !anchored); at = folded.indexOf(needle, at + 1)) {
    const tier = tierAt(`\n${name}\n`, at + 1, needle.length)
    if (!best || tier < best.tier) best = { tier, marks: [[at, at + needle.length]] }
  }
  return best
}

/** How closely a namespace fits what stands before a query's last `::`, best first. */
export const WHOLE = 0
const TAIL = 1
const TERMS = 2
export const FITS = 3
export const NO_FIT = 255

export function fitOf(path: string, namespace: string, terms: string[]): number {
  if (!hasTerms(path, terms)) return NO_FIT
  if (path === namespace) return WHOLE
  return path.endsWith(`::${namespace}`) ? TAIL : TERMS
}

/** Each term must occur, in order, with a `::` between one and the next. Taking the first place for each never fails. */
function hasTerms(path: string, terms: string[]): boolean {
  let from = 0
  for (const term of terms) {
    const at = from < 0 ? -1 : path.indexOf(term, from)
    if (at < 0) return false
    const separator = path.indexOf('::', at + term.length)
    from = separator < 0 ? -1 : separator + 2
  }
  return true
}
