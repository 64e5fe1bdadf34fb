import { type Html, textOf } from '../../../src/model/html.ts'
import { withoutIds } from './anchors.ts'
import { balance } from './balance.ts'

const ABBREVIATION = /(?:^|[\s(])(?:e\.g|i\.e|eg|ie|cf|vs|viz|a\.k\.a|approx|resp|incl|Mr|Mrs|Ms|Dr|St|Inc|U\.S)$/i
const MAX_LENGTH = 500

/** The first sentence may run on past a line of code that is set off as a block. */
const CODE_IN_SENTENCE =
  /^(<p>[^\n]{0,200}\w)<\/p>\n<pre class="code[^"]*"><code>([^\n]{1,400})<\/code><\/pre>\n<p>(?=[a-z])/

/** The first sentence of some rendered text, as inline HTML. A heading serves only where there is no other text. */
export function firstSentence(whole: Html): Html {
  const html = whole.replace(CODE_IN_SENTENCE, '$1 <code>$2</code> ')
  const text =
    firstOf(html, /<(?:p|li|dd|div)>(?!<(?:p|div|pre|h\d|[uod]l)\b)|<pre class="text">/g) ??
    firstOf(html, /<h\d[^>]*>/g)
  const sentence = text?.slice(0, endOfSentence(text)) ?? ''
  return sentence.includes('<') ? balance(withoutIds(sentence)) : sentence
}

/** The first text after one of the opening tags, up to the next block. Badges and footnote marks are not text. */
function firstOf(html: Html, opening: RegExp): Html | null {
  for (const { 0: tag, index } of html.matchAll(opening)) {
    const rest = html.slice(index + tag.length)
    const inline = rest.slice(0, rest.search(/<\/?(?:p|li|d[dlt]|div|pre|h[\dr]|[uo]l|table|blockquote)\b|\n\n|$/))
    const text = inline.replace(/<img [^>]*>|<input [^>]*>|<sup class="footnote-mark">.{0,200}?<\/sup>/g, '')
    if (/\S/.test(textOf(text))) return text.replace(/(?:\s|<br>)+/g, ' ').trim()
  }
  return null
}

/** A full stop ends nothing inside code or brackets, or after an abbreviation. */
function endOfSentence(html: Html): number {
  let code = 0
  let brackets = 0
  let seen = 0
  let previous = 0
  let fallback = 0
  for (const { 0: mark, index } of html.matchAll(/<[^>]*>|[([{)\]}。 ]|\.(?=(?:<\/\w+>|&quot;)*(?: |$))/g)) {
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
