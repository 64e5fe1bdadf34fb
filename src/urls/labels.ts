/** A gem's label is its subdomain and its part of every key. It follows from the name alone, and no two share one. */
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'

const DNS_LABEL = /^[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?$/

/** The endings that {@link labelOf} adds. A name that has one cannot be its own label, or it could take another's. */
const COMPUTED = /--(?:(?:[cdu]\d+)+|h[0-9a-f]{32})$/

const MARKS: Record<string, string> = { _: 'u', '.': 'd' }

/** Browsers read `xn--` as Punycode, and refuse a host where it is not. */
const isLabel = (text: string): boolean => DNS_LABEL.test(text) && text !== 'www' && !text.startsWith('xn--')

/**
 * `rack` is `rack`. Other names are spelt plainly, followed by the place of each capital, dot and underscore:
 * `dry-run--u3`, `redcloth--c0c3`. Where that is no label either, a digest of the name follows instead.
 */
export function labelOf(name: string): string {
  if (isLabel(name) && !COMPUTED.test(name)) return name

  const plain = plainSpelling(name)
  const marks = [...name.matchAll(/[A-Z_.]/g)].map((match) => `${MARKS[match[0]] ?? 'c'}${match.index}`)
  const marked = `${plain}--${marks.join('')}`
  if (/^[\w.-]+$/.test(name) && isLabel(marked)) return marked

  const stem = plain.match(/[a-z0-9]+/g)?.join('-') ?? 'gem'
  const digest = bytesToHex(sha256(utf8ToBytes(name))).slice(0, 32)
  return `${stem === 'xn' ? 'gem' : stem.slice(0, 28)}--h${digest}`
}

/** The name that a label stands for. Null for one that ends in a digest, which cannot be read back. */
export function nameOf(label: string): string | null {
  const [, plain = label, marks = ''] = /^(.+)--((?:[cdu]\d+)+)$/.exec(label) ?? []
  const letters = [...plain]
  for (const [, mark, place] of marks.matchAll(/([cdu])(\d+)/g)) {
    const letter = letters[Number(place)]
    if (letter) letters[Number(place)] = mark === 'c' ? letter.toUpperCase() : mark === 'u' ? '_' : '.'
  }
  const name = letters.join('')
  return labelOf(name) === label ? name : null
}

/** What someone would type for a name: `dry-run` for `dry_run`. */
export function plainSpelling(name: string): string {
  return name.toLowerCase().replace(/[_.]/g, '-')
}
