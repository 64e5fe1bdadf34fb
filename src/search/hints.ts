/** How much a word of the reader's own code says of the namespace that is meant. */
import { fold } from '../model/name-index.ts'

const FITS = { name: 1, part: 0.7, abbreviation: 0.65, path: 0.4, initial: 0.1 }
/** A shorter word is part of too many names. */
const SHORTEST_PART = 3
const LONGEST_ABBREVIATION = 4

/** Gives from 0 to 1 for a path: `conn` fits `PG::Connection`, `DB` a `Database`, and `customers` a `CustomerService`. */
export function likenessTo(hint: string): (path: string) => number {
  const whole = singular(fold(hint.slice(hint.lastIndexOf(':') + 1)).replace(/[_?!]/g, ''))
  // In `http_client` and `CleanupJob` the last word tells the kind of thing.
  const last = singular(fold(/[A-Z]?[a-z0-9]+$/.exec(hint)?.[0] ?? whole))
  return (path) => {
    const folded = path.toLowerCase()
    return Math.max(fitOf(whole, folded), last === whole ? 0 : FITS.part * fitOf(last, folded))
  }
}

const singular = (word: string): string =>
  word.length > SHORTEST_PART ? word.replace(/ies$/, 'y').replace(/s$/, '') : word

function fitOf(word: string, path: string): number {
  const name = path.slice(path.lastIndexOf(':') + 1)
  if (word.length < 2) return word !== '' && name.startsWith(word) ? FITS.initial : 0
  if (name === word || name === `${word}s`) return FITS.name
  if (word.length >= SHORTEST_PART && (name.startsWith(word) || name.endsWith(word))) return FITS.part
  if (word.length <= LONGEST_ABBREVIATION && abbreviates(word, name)) return FITS.abbreviation
  return word.length >= SHORTEST_PART && path.includes(word) ? FITS.path : 0
}

/** An abbreviation is a name's start, or its initial and some of its consonants. */
function abbreviates(word: string, name: string): boolean {
  if (name.charAt(0) !== word.charAt(0)) return false
  if (/.[aeiou]/.test(word)) return name.startsWith(word)
  let at = 0
  for (const letter of name) if (letter === word[at]) at++
  return at === word.length
}
