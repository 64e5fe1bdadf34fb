/** Sets prose as lines for a terminal. */
import wrapAnsi from 'wrap-ansi'
import type { Block, Inline } from '../../../src/prose/blocks.ts'
import { printable } from '../../base/terminal.ts'

export interface Screen {
  /** Infinity leaves each paragraph on one line. */
  columns: number
  colour: boolean
}

/** The terminal's codes that turn each style on and off. */
const STYLES = { strong: [1, 22], emphasis: [3, 23], deleted: [9, 29], code: [36, 39], faint: [2, 22] }
const NARROWEST = 20

export function typeset(blocks: Block[], screen: Screen): string {
  return setBlocks(blocks, screen).join('\n')
}

function setBlocks(blocks: Block[], screen: Screen): string[] {
  const set = blocks.map((block) => setBlock(block, screen)).filter((lines) => lines.length > 0)
  return set.flatMap((lines, index) => (index === 0 ? lines : ['', ...lines]))
}

function setBlock(block: Block, screen: Screen): string[] {
  const inset = (width: number): Screen => ({ ...screen, columns: Math.max(screen.columns - width, NARROWEST) })
  switch (block.kind) {
    case 'paragraph':
      return wrap(setInlines(block.content, screen), screen)
    case 'heading': {
      const lines = wrap(styled('strong', setInlines(block.content, screen), screen), screen)
      if (block.level > 2) return lines
      const width = Math.min(setInlines(block.content, { ...screen, colour: false }).trim().length, screen.columns)
      return [...lines, styled('faint', (block.level === 1 ? '=' : '-').repeat(width), screen)]
    }
    case 'listing':
      return printable(block.text)
        .split('\n')
        .map((line) => line && `    ${styled('code', line, screen)}`)
    case 'list':
      return block.items.flatMap((item, index) => {
        const marker = block.ordered ? `  ${index + 1}. ` : '  * '
        return indent(setBlocks(item, inset(marker.length)), marker, ' '.repeat(marker.length))
      })
    case 'quote':
      return indent(setBlocks(block.blocks, inset(2)), '| ', '| ')
    case 'table':
      return setTable(block.rows, screen)
    case 'rule':
      return [styled('faint', '-'.repeat(NARROWEST), screen)]
    case 'anchor':
      return []
  }
}

/** The last column is not padded, so that it alone may run over. */
function setTable(rows: Inline[][][], screen: Screen): string[] {
  const set = (cell: Inline[], colour: boolean): string => setInlines(cell, { ...screen, colour }).replaceAll('\n', ' ')
  const widths: number[] = []
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, set(cell, false).length)
  }
  return rows.map((row, index) => {
    const padding = (cell: Inline[], column: number): string =>
      ' '.repeat((widths[column] ?? 0) - set(cell, false).length)
    const line = row.map((cell, column) => set(cell, screen.colour) + padding(cell, column)).join('  ')
    return `  ${index === 0 ? styled('strong', line.trimEnd(), screen) : line.trimEnd()}`
  })
}

function setInlines(content: Inline[], screen: Screen): string {
  return content.map((inline) => setInline(inline, screen)).join('')
}

function setInline(inline: Inline, screen: Screen): string {
  if (typeof inline === 'string') return printable(inline.replace(/\s+/g, ' '))
  switch (inline.kind) {
    case 'code':
      return styled('code', printable(inline.text.replace(/\s+/g, ' ')), screen)
    case 'break':
      return '\n'
    case 'image':
      return setInlines(inline.content, screen)
    case 'link': {
      // An object's name is all that a reader needs to look it up; the address of a web page is not.
      const text = setInlines(inline.content, screen)
      const named = inline.content.some((part) => typeof part !== 'string' && part.kind === 'code')
      const shown = /^https?:/.test(inline.address) && !named && text !== inline.address
      return shown ? `${text} ${styled('faint', `<${printable(inline.address)}>`, screen)}` : text
    }
    default:
      return styled(inline.kind, setInlines(inline.content, screen), screen)
  }
}

function styled(style: keyof typeof STYLES, text: string, { colour }: Screen): string {
  const [on, off] = STYLES[style]
  return colour && text !== '' ? `\x1b[${on}m${text}\x1b[${off}m` : text
}

function wrap(text: string, { columns }: Screen): string[] {
  if (text.trim() === '') return []
  return (Number.isFinite(columns) ? wrapAnsi(text, columns) : text).split('\n').map((line) => line.trim())
}

function indent(lines: string[], first: string, others: string): string[] {
  return lines.map((line, index) => ((index === 0 ? first : others) + line).trimEnd())
}
