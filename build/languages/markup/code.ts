import { escapeHtml, type Html, safe } from '../../../src/model/html.ts'
import { Failure } from '../../base/problems.ts'
import { highlightC } from '../c/highlight.ts'
import { highlightRuby } from '../ruby/highlight.ts'
import type { Parse } from '../syntax/parser.ts'

/** Null for what is not Ruby. Code that is `known` to be Ruby is highlighted even if it does not parse. */
export type Highlighter = (code: string, known: boolean) => Html | null

const RUBY_LANGUAGES = new Set(['ruby', 'rb', 'gemfile', 'rake', 'irb'])

/** Prose, shell sessions and SQL often parse as Ruby, and the parser is slowest on those that do not. */
const SIGN_OF_RUBY =
  /[\w)\]]\.[a-z_]\w*|\w\(|::|[\s(,]:\w| =>? |\w: |^[ \t]*(?:def|class|module|require|gem|include|end)\b/m
const SIGN_OF_OTHER = /^(?:[$%>] |<[%\w!?]|(?:SELECT|INSERT|UPDATE|DELETE|CREATE|ALTER|GET|POST) |[+|][-= ])/

export function createHighlighter(parse: Parse): Highlighter {
  return (code, known) => {
    if (!known && (SIGN_OF_OTHER.test(code) || !SIGN_OF_RUBY.test(code))) return null
    try {
      const { root, hasError } = parse(withoutEllipses(code))
      return known || !hasError ? highlightRuby(code, root) : null
    } catch (error) {
      if (error instanceof Failure) return null
      throw error
    }
  }
}

/** Examples leave things out with `...` and show results after `=>`. These stand in for them, at the same length. */
function withoutEllipses(code: string): string {
  const filled = code.includes('...') ? code.replace(/(^|[\s({[|])\.\.\.(?=$|[\s)}\]])/gm, '$1___') : code
  return filled.replace(/^( *)=>/gm, '$1#>')
}

/** With no language, it is highlighted if it is Ruby. YARD names the language in a first line such as `!!!ruby`. */
export function codeBlock(written: string, named: string | null, highlight: Highlighter): Html {
  const [marker = '', marked] = /^ *!!!([\w+-]+) *\n/.exec(written) ?? []
  const code = written.slice(marker.length)
  const language = (marked ?? named)?.toLowerCase()
  if (language === 'c') return safe`<pre class="code"><code>${highlightC(code)}</code></pre>`
  const ruby = language && !RUBY_LANGUAGES.has(language) ? null : highlight(code, language !== undefined)
  if (ruby === null) return safe`<pre class="code"><code>${escapeHtml(code)}</code></pre>`
  return safe`<pre class="code ruby"><code>${ruby}</code></pre>`
}
