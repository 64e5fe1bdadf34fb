/**
 * One mistake can make tree-sitter give up on a whole file. So a text that does not parse is mended and parsed again.
 * Every mend keeps the offsets as they were, and names are read from the original, so only what was broken is lost.
 */
import { Lines } from '../syntax/lines.ts'
import type { Parse, SyntaxNode, SyntaxTree } from '../syntax/parser.ts'

const blank = (text: string): string => text.replace(/[^\n]/g, ' ')

/** Valid Ruby that the grammar rejects, each with a stand-in of the same length that it accepts. */
const STAND_INS: [RegExp, (...match: string[]) => string][] = [
  [/\bdefined\?:(?!:)/g, () => 'defined_:'],
  [/(?<![\w:"']):\$[^\w\s{#-]/g, () => ':$a'],
  [/(?<= )&\.[-+*/%<>=!&|^]{1,3}(?= )/g, (call) => '+'.padEnd(call.length)],
  [/(\bdef[ \t]{1,9})self(?![.:\w?!=])/g, (_, def) => `${def}sel_`],
  [/(\bdef[ \t]{1,9}!)@/g, (_, head) => `${head} `],
  // Any character beyond ASCII may stand in a name.
  [/[\u0080-\uffff]/g, () => 'x'],
  // Ruby 1.8 took a colon for `then`.
  [/^([ \t]*when (?:(?!then)[^\n#?{(]){0,200}?[^\s:] {0,20}):(?=\s)/gm, (_, clause) => `${clause};`],
  // Only at the start of a line does `=end` close a comment.
  [/(?<=.)=end/g, () => '=_nd'],
  // An endless method whose body is a call without parentheses: `def a = puts "x"`.
  [
    /^([ \t]*(?:\w+ )?def [^\s(]{1,99}(?:\(.{0,300}?\))? ?= [\w.:@]{1,99}[?!]?)( (?!do\b|if\b|unless\b|rescue\b)[\w"':@$].*(?:(?<=,)\n.*){0,20})/gm,
    (_, head, rest) => head + blank(rest),
  ],
]

/** A constant may start with any capital, but the grammar takes `Étage` for a variable. */
const FOREIGN_LETTER = /[\u00c0-\u1fff](?<![\w\u00c0-\u1fff].)/g

const MAX_ATTEMPTS = 8
const METHOD_START = /^[ \t]*(?:[a-z_]+ )*def\b/
const METHOD_CLAUSE = /^\s*(?:rescue|else|ensure)\b|^\s*[)#]|^\s*$/

export interface Recovered {
  root: SyntaxNode
  /** Where the text is not valid Ruby. */
  errorLines: number[]
}

export function parseWithRecovery(parse: Parse, original: string): Recovered {
  const readable = original.replace(FOREIGN_LETTER, (letter) => (/\p{Lu}/u.test(letter) ? 'X' : letter))
  let tree = parse(readable)
  if (!tree.hasError) return { root: tree.root, errorLines: [] }

  let text = STAND_INS.reduce((mended, [pattern, standIn]) => mended.replace(pattern, standIn), readable)
  if (text !== readable) tree = parse(text)
  const errorLines = new Set<number>()
  const lines = new Lines(text)
  const mends = [emptyBrokenMethods, closeOpenBodies, ...Array<Mend>(MAX_ATTEMPTS).fill(dropBrokenLine)]

  for (const mend of mends) {
    if (!tree.hasError) break
    const mended = mend(text, tree, parse)
    const next = mended.text === text ? tree : parse(mended.text)
    if (next.hasError && damageOf(next.root) >= damageOf(tree.root)) {
      if (mend === dropBrokenLine) break
      continue
    }
    for (const offset of mended.errors) errorLines.add(lines.lineAt(offset))
    text = mended.text
    tree = next
  }
  if (tree.hasError) errorLines.add(lines.lineAt(firstError(tree.root)))
  return { root: tree.root, errorLines: [...errorLines].sort((a, b) => a - b) }
}

type Mend = (text: string, tree: SyntaxTree, parse: Parse) => { text: string; errors: number[] }

/** Finds each method by its indentation, tries it alone, and keeps only the head of one that fails. */
const emptyBrokenMethods: Mend = (text, _, parse) => {
  const lines = text.split(/(?<=\n)/)
  const errors: number[] = []
  let mended = ''
  for (let row = 0; row < lines.length; ) {
    const end = METHOD_START.test(lines[row] ?? '') ? endOfMethod(lines, row) : null
    const part = lines.slice(row, end ?? row + 1).join('')
    const tree = end === null ? null : parse(part)
    if (tree?.hasError) errors.push(mended.length + Math.min(firstError(tree.root), part.trimEnd().length - 1))
    mended += tree?.hasError ? headOf(part, parse) : part
    row = end ?? row + 1
  }
  return { text: mended, errors }
}

/** The row after a method's last, which is its `end`, or else the last that is indented under it. */
function endOfMethod(lines: string[], start: number): number {
  const indent = (line = ''): number => line.search(/\S/)
  let last = start
  for (let row = start + 1; row < lines.length; row++) {
    const line = lines[row] ?? ''
    const depth = indent(line) - indent(lines[start])
    if (depth === 0 && /^\s*end\b/.test(line) && !/\bend\s*$/.test(lines[start] ?? '')) return row + 1
    if (depth <= 0 && !METHOD_CLAUSE.test(line)) break
    if (depth > 0) last = row
  }
  return last + 1
}

/** A method with an empty body, and with no parameters if the mistake is among those. */
function headOf(method: string, parse: Parse): string {
  const end = method.trimEnd().length - 'end'.length
  for (const head of [/^.*/, /^.*?def [^\s(;]+/].map((pattern) => pattern.exec(method)?.[0] ?? '')) {
    const gap = blank(method.slice(head.length, end)).replace(/^ /, ';')
    const emptied = `${head}${gap}end${method.slice(end + 'end'.length)}`
    if (end > head.length && !method.slice(end, end + 3).includes('\n') && !parse(emptied).hasError) return emptied
  }
  return blank(method)
}

const closeOpenBodies: Mend = (text, _, parse) => {
  const endings = [1, 2, 3].map((count) => text + '\nend'.repeat(count))
  return { text: endings.find((ended) => !parse(ended).hasError) ?? text, errors: [text.trimEnd().length - 1] }
}

/** The parser may notice a mistake some lines after it was made, so the lines before are suspects too. */
const dropBrokenLine: Mend = (text, tree, parse) => {
  const lines = new Lines(text)
  const noticed = lines.lineAt(firstError(tree.root))
  let best = { text, errors: [] as number[], damage: damageOf(tree.root) }
  for (let line = noticed; line > 0 && line > noticed - 4 && best.damage > 0; line--) {
    const [start, end] = [lines.startOf(line), Math.min(lines.startOf(line + 1), text.length)]
    const dropped = text.slice(0, start) + blank(text.slice(start, end)) + text.slice(end)
    const damage = damageOf(parse(dropped).root)
    if (damage < best.damage) best = { text: dropped, errors: [start], damage }
  }
  return best
}

const isMissing = (node: SyntaxNode): boolean => node.start === node.end && /^(?:[^a-z]|end|identifier)/.test(node.type)

/** How much of the text the parser could make nothing of. */
function damageOf(node: SyntaxNode): number {
  const own = node.type === 'ERROR' ? node.end - node.start + 1 : Number(isMissing(node))
  return node.children.reduce((sum, inner) => sum + damageOf(inner), own)
}

/** The offset of the first mistake. An error node starts where its construct does, so look inside it first. */
function firstError(root: SyntaxNode): number {
  const find = (node: SyntaxNode): number | undefined => {
    for (const inner of node.children) {
      const found = find(inner)
      if (found !== undefined) return found
    }
    if (node.type === 'ERROR') return node.children.findLast((inner) => !inner.named)?.start ?? node.start
    return isMissing(node) ? node.start : undefined
  }
  return find(root) ?? root.end
}
