import type { SyntaxNode } from '../../../languages/syntax/parser.ts'
import type { Value } from '../specification.ts'
import { partsOf, type Scope, written } from './scope.ts'

const ESCAPES = new Map(Object.entries({ n: '\n', t: '\t', r: '\r', s: ' ', e: '\x1b', '\n': '' }))

/** The text of a string, a word of `%w[]` or a heredoc. Undefined if something in it is interpolated and unknown. */
export function stringOf(node: SyntaxNode, scope: Scope, evaluate: (node: SyntaxNode) => Value): string | undefined {
  const opening = written(node, scope).slice(0, 3)
  const pieces = partsOf(scope.script.heredocs.get(node) ?? node).map((part) => {
    const text = written(part, scope)
    if (part.type === 'heredoc_end') return ''
    if (part.type === 'escape_sequence') return unescaped(text)
    if (part.type !== 'interpolation') return /^('|%q)/.test(opening) ? text.replace(/\\([\\'])/g, '$1') : text
    const [expression] = partsOf(part)
    const value = expression ? evaluate(expression) : ''
    return value === null ? '' : value
  })
  if (!pieces.every((piece) => typeof piece === 'string')) return undefined
  const text = pieces.join('')
  if (!opening.startsWith('<<')) return text
  const body = text.slice(text.indexOf('\n') + 1, text.lastIndexOf('\n') + 1)
  return opening === '<<~' ? dedented(body) : body
}

function unescaped(sequence: string): string {
  if (!/^\\[ux]/.test(sequence)) return ESCAPES.get(sequence.slice(1)) ?? sequence.slice(1)
  const points = sequence.match(/[\da-f]+/gi)?.map((digits) => Number.parseInt(digits, 16)) ?? []
  return points.map((point) => String.fromCodePoint(Math.min(point, 0x10ffff))).join('')
}

function dedented(text: string): string {
  const lines = text.split('\n')
  const indents = lines.map((line) => line.search(/\S/)).filter((indent) => indent >= 0)
  const least = indents.reduce((a, b) => Math.min(a, b), text.length)
  return lines.map((line) => line.slice(least)).join('\n')
}
