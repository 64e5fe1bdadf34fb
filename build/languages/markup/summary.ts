import { type Html, openingText, SENTENCE_MARKS, sliceHtml, withoutIds } from '../../../src/model/html.ts'
import { balance } from './balance.ts'

const ABBREVIATION = /(?:^|[\s(])(?:e\.g|i\.e|eg|ie|cf|vs|viz|a\.k\.a|approx|resp|incl|Mr|Mrs|Ms|Dr|St|Inc|U\.S)$/i
const MAX_LENGTH = 500

/** The first sentence of some rendered text, as inline HTML. A heading serves only where there is no other text. */
export function firstSentence(whole: Html): Html {
  if (whole === '') return ''
  const text = openingText(whole)
  const sentence = sliceHtml(text, 0, endOfSentence(text))
  return sentence.includes('<') ? balance(withoutIds(sentence)) : sentence
}

/** A full stop ends nothing inside code or brackets, or after an abbreviation. */
function endOfSentence(html: Html): number {
  // With no bracket or tag before the first full stop, there is nothing to count.
  const plain = /^[^<([{。.]{0,400}\.(?= |$)/.exec(html)?.[0].length
  if (plain && isFullStop(html, plain - 1)) return plain

  let code = 0
  let brackets = 0
  let seen = 0
  let previous = 0
  let fallback = 0
  for (const { 0: mark, index } of html.matchAll(SENTENCE_MARKS)) {
    seen += index - previous
    previous = mark.startsWith('<') ? index + mark.length : index
    if (seen > MAX_LENGTH && mark === ' ') return fallback || index
    if (/^<\/?(?:code|tt)>/.test(mark)) code += mark.startsWith('</') ? -1 : 1
    if (code > 0 || mark === ' ' || mark.startsWith('<')) continue
    if ('([{'.includes(mark)) brackets++
    else if (')]}'.includes(mark)) brackets = Math.max(brackets - 1, 0)
    else if (isFullStop(html, index)) {
      const end = index + (html.startsWith('.&quot;', index) ? '.&quot;'.length : 1)
      if (brackets === 0) return end
      fallback ||= end
    }
  }
  // A bracket that is never closed was not one.
  return (brackets > 0 && fallback) || html.length
}

function isFullStop(html: Html, at: number): boolean {
  const before = html.slice(Math.max(at - 8, 0), at)
  if (ABBREVIATION.test(before)) return false
  return !(/(?:\betc|\.\.)$/.test(before) && /^\. [^A-Z]/.test(html.slice(at, at + 3)))
}
