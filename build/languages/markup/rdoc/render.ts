import type { Html } from '../../../../src/model/html.ts'
import { codeBlock } from '../code.ts'
import { type Context, withoutMentions } from '../context.ts'
import { paragraph, table, unwrapped } from '../elements.ts'
import { type Block, type Item, type ListStyle, parseBlocks } from './blocks.ts'
import { renderInline } from './inline.ts'

const LISTS: Record<ListStyle, [open: Html, close: Html]> = {
  bullet: ['<ul>', '</ul>'],
  number: ['<ol>', '</ol>'],
  lower: ['<ol type="a">', '</ol>'],
  upper: ['<ol type="A">', '</ol>'],
  label: ['<dl class="label-list">', '</dl>'],
  note: ['<dl class="note-list">', '</dl>'],
}

export function renderRdoc(text: string, context: Context): Html {
  return renderBlocks(parseBlocks(text), context)
}

function renderBlocks(blocks: Block[], context: Context): Html {
  return blocks.map((block) => renderBlock(block, context)).join('\n')
}

function renderBlock(block: Block, context: Context): Html {
  const inline = (text: string): Html => renderInline(text, context)
  switch (block.kind) {
    case 'paragraph':
      return paragraph(inline(block.text))
    case 'heading':
      return `<h${block.level}>${renderInline(block.text, withoutMentions(context))}</h${block.level}>`
    case 'verbatim':
      return codeBlock(block.text, block.language, context.highlight)
    case 'rule':
      return '<hr>'
    case 'quote':
      return `<blockquote>${renderBlocks(block.blocks, context)}</blockquote>`
    case 'list': {
      const [open, close] = LISTS[block.style]
      return open + block.items.map((item) => renderItem(item, context)).join('\n') + close
    }
    case 'table': {
      const rows = block.rows.map((row) => row.map(inline))
      return table(block.head.map(inline), rows, block.alignments)
    }
  }
}

function renderItem({ labels, blocks }: Item, context: Context): Html {
  const terms = labels.map((label) => `<dt>${renderInline(label.trim(), context)}</dt>\n`).join('')
  const inner = unwrapped(renderBlocks(blocks, context))
  return terms ? `${terms}<dd>${inner}</dd>` : `<li>${inner}</li>`
}
