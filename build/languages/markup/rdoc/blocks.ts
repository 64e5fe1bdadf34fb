/** RDoc's block structure. It hangs on columns: a block goes on while its lines keep its margin. */
import { dedent, expandTabs, indentOf, isBlank, joinLines, type Line, trimLines } from '../../comments/lines.ts'
import type { Alignment } from '../elements.ts'
import { isIndentedList } from '../indented-list.ts'

export type ListStyle = 'bullet' | 'number' | 'lower' | 'upper' | 'label' | 'note'

export interface Item {
  /** In a labelled list, several labels may share one description. */
  labels: string[]
  blocks: Block[]
}

export type Block =
  | { kind: 'paragraph'; text: string }
  | { kind: 'heading'; level: number; text: string }
  | { kind: 'verbatim'; text: string; language: string | null }
  | { kind: 'rule' }
  | { kind: 'quote'; blocks: Block[] }
  | { kind: 'list'; style: ListStyle; items: Item[] }
  | { kind: 'table'; head: string[]; rows: string[][]; alignments: Alignment[] }

/** Below this depth, what looks like a list is text. */
const MAX_DEPTH = 20

const MARKERS: [ListStyle, RegExp][] = [
  ['bullet', /^[*-] +(?=\S)/],
  ['number', /^\d+\. +(?=\S)/],
  ['lower', /^[a-z]\. +(?=\S)/],
  ['upper', /^[A-Z]\. +(?=\S)/],
  ['label', /^\[(.+?)\](?: +|$)/],
  ['note', /^(.+?)::(?: +|$)/],
]

/** Markdown's too, but for its first level, which may be a comment in code. */
const HEADING = /^(=+(?![=>~]|begin\b|end\b)|#{2,6}(?= +\w)) *(.*)/
const RULE = /^-{3,}$/
const FENCE = /^(`{3,}|~{3,}) ?([\w+-]*)$/
const QUOTE = /^>>>(?: *\w+)?$/
const TABLE_RULE = /^(?=.*\|)(?=.*-)[|: -]+$/

interface Marker {
  style: ListStyle
  label: string | undefined
  width: number
}

function markerOf(text: string): Marker | null {
  for (const [style, pattern] of MARKERS) {
    const match = style !== 'note' || text.includes('::') ? pattern.exec(text) : null
    if (match) return { style, label: match[1], width: match[0].length }
  }
  return null
}

export function parseBlocks(text: string): Block[] {
  const lines = text.split('\n').map((line, number) => ({ text: expandTabs(line.trimEnd()), number }))
  return new BlockParser(dedent(lines)).blocks(0, 0)
}

class BlockParser {
  readonly #lines: Line[]
  #at = 0

  constructor(lines: Line[]) {
    this.#lines = lines
  }

  blocks(margin: number, depth: number): Block[] {
    const blocks: Block[] = []
    for (let line = this.#nextFilled(); line && indentOf(line) >= margin; line = this.#nextFilled()) {
      const block =
        indentOf(line) > margin ? this.#indented(margin, depth) : this.#block(line.text.slice(margin), margin, depth)
      if (block) blocks.push(block)
    }
    return blocks
  }

  #block(text: string, margin: number, depth: number): Block | null {
    const [, marks, title] = HEADING.exec(text) ?? []
    if (marks || RULE.test(text)) {
      this.#at++
      if (!marks) return { kind: 'rule' }
      return title ? { kind: 'heading', level: Math.min(marks.length, 6), text: title.replace(/ =+$/, '') } : null
    }
    if (FENCE.test(text)) return this.#fenced(text, margin)
    if (this.#atTable(text)) return this.#table()
    if (depth < MAX_DEPTH) {
      if (QUOTE.test(text)) return this.#quote(margin, depth)
      const marker = markerOf(text)
      if (marker) return this.#list(marker.style, margin, depth)
    }
    return this.#paragraph(margin)
  }

  #paragraph(margin: number): Block {
    const first = this.#take().text.slice(margin)
    const more = this.#takeWhile((line) => {
      const text = line.text.slice(margin)
      if (isBlank(line) || indentOf(line) !== margin || this.#atTable(text)) return false
      return !(HEADING.test(text) || RULE.test(text) || FENCE.test(text) || QUOTE.test(text) || markerOf(text))
    })
    return { kind: 'paragraph', text: [first, ...more.map((line) => line.text.slice(margin))].join(' ') }
  }

  #indented(margin: number, depth: number): Block {
    const start = this.#at
    const written = trimLines(this.#takeWhile((line) => isBlank(line) || indentOf(line) > margin))
    const [first] = written
    const marker = first && depth < MAX_DEPTH && isIndentedList(written) && markerOf(first.text.trimStart())
    if (!marker) return this.#verbatim(dedent(written))
    this.#at = start
    return this.#list(marker.style, indentOf(first), depth)
  }

  #verbatim(lines: Line[]): Block {
    const [, fence, language] = FENCE.exec(lines[0]?.text ?? '') ?? []
    const fenced = lines.length > 2 && lines.findIndex((line, at) => at > 0 && line.text === fence) === lines.length - 1
    return {
      kind: 'verbatim',
      text: joinLines(fenced ? lines.slice(1, -1) : lines),
      language: (fenced && language) || null,
    }
  }

  /** RDoc has no fences, but those who write them there mean code. */
  #fenced(opening: string, margin: number): Block {
    const [, fence = '', language] = FENCE.exec(opening) ?? []
    this.#at++
    const lines = this.#takeWhile((line) => line.text.trim() !== fence && (isBlank(line) || indentOf(line) >= margin))
    if (this.#lines[this.#at]?.text.trim() === fence) this.#at++
    return { kind: 'verbatim', text: joinLines(dedent(lines)), language: language || null }
  }

  #quote(margin: number, depth: number): Block {
    this.#at++
    const first = this.#nextFilled()
    return { kind: 'quote', blocks: this.blocks(Math.max(first ? indentOf(first) : 0, margin), depth + 1) }
  }

  #list(style: ListStyle, margin: number, depth: number): Block {
    const items: Item[] = []
    let labels: string[] = []
    for (let line = this.#nextFilled(); line && indentOf(line) >= margin; line = this.#nextFilled()) {
      const column = indentOf(line)
      const marker = markerOf(line.text.slice(column))
      if (marker?.style !== style) break
      if (marker.label !== undefined) labels.push(marker.label)

      // With its marker blanked out, an item's first line is like those below it.
      line.text = ' '.repeat(column + marker.width) + line.text.slice(column + marker.width)
      const bare = isBlank(line)
      const first = this.#nextFilled()
      const inner = first ? indentOf(first) : -1
      const sibling = bare && first && inner <= column ? markerOf(first.text.slice(inner)) : null
      if (sibling?.style === style && inner >= margin) continue
      const described = inner > column || (inner === column && !sibling)
      items.push({ labels, blocks: described ? this.#description(inner, column, depth) : [] })
      labels = []
    }
    return { kind: 'list', style, items }
  }

  /** One that is not indented under its label ends with its paragraph, or it would swallow the rest of the text. */
  #description(margin: number, column: number, depth: number): Block[] {
    if (margin > column) return this.blocks(margin, depth + 1)
    const text = this.#lines[this.#at]?.text.slice(margin) ?? ''
    return HEADING.test(text) || RULE.test(text) || FENCE.test(text) ? [] : [this.#paragraph(margin)]
  }

  #atTable(text: string): boolean {
    return text.includes('|') && TABLE_RULE.test(this.#lines[this.#at + 1]?.text ?? '')
  }

  #table(): Block {
    const [head = [], rule = [], ...rows] = this.#takeWhile((line) => line.text.includes('|')).map(cellsOf)
    return { kind: 'table', head, rows, alignments: rule.map(alignmentOf) }
  }

  #nextFilled(): Line | undefined {
    this.#takeWhile(isBlank)
    return this.#lines[this.#at]
  }

  #take(): Line {
    return this.#lines[this.#at++] ?? { text: '', number: 0 }
  }

  #takeWhile(accepts: (line: Line) => boolean): Line[] {
    const start = this.#at
    for (let line = this.#lines[start]; line && accepts(line); line = this.#lines[this.#at]) this.#at++
    return this.#lines.slice(start, this.#at)
  }
}

function cellsOf({ text }: Line): string[] {
  const cells = text.trim().replace(/^\||(?<!\\)\|$/g, '')
  return cells.split(/(?<!\\)\|/).map((cell) => cell.trim().replaceAll('\\|', '|'))
}

function alignmentOf(rule: string): Alignment {
  if (rule.endsWith(':')) return rule.startsWith(':') ? 'center' : 'right'
  return rule.startsWith(':') ? 'left' : null
}
