import { type Html, joinHtml, safe, unwrapped } from '../../../../src/model/html.ts'
import { codeBlock } from '../code.ts'
import { type Context, inHeading } from '../context.ts'
import { paragraph, table } from '../elements.ts'
import { type Block, type Item, type ListStyle, parseBlocks } from './blocks.ts'
import { renderInline } from './inline.ts'

const LISTS: Record<ListStyle, [open: Html, close: Html]> = {
  bullet: [safe`<ul>`, safe`</ul>`],
  number: [safe`<ol>`, safe`</ol>`],
  lower: [safe`<ol type="a">`, safe`</ol>`],
  upper: [safe`<ol type="A">`, safe`</ol>`],
  label: [safe`<dl class="label-list">`, safe`</dl>`],
  note: [safe`<dl class="note-list">`, safe`</dl>`],
}

export function renderRdoc(text: string, context: Context): Html {
  return renderBlocks(parseBlocks(text), context)
}

function renderBlocks(blocks: Block[], context: Context): Html {
  return joinHtml(
    blocks.map((block) => renderBlock(block, context)),
    '\n',
  )
}

function renderBlock(block: Block, context: Context): Html {
  const inline = (text: string): Html => renderInline(text, context)
  switch (block.kind) {
    case 'paragraph':
      return paragraph(inline(block.text))
    case 'heading':
      return safe`<h${block.level}>${renderInline(block.text, inHeading(context))}</h${block.level}>`
    case 'verbatim':
      return codeBlock(block.text, block.language, context.highlight)
    case 'rule':
      return safe`<hr>`
    case 'quote':
      return safe`<blockquote>${renderBlocks(block.blocks, context)}</blockquote>`
    case 'list': {
      const [open, close] = LISTS[block.style]
      return safe`${open}${joinHtml(
        block.items.map((item) => renderItem(item, context)),
        '\n',
      )}${close}`
    }
    case 'table': {
      const rows = block.rows.map((row) => row.map(inline))
      return table(block.head.map(inline), rows, block.alignments)
    }
  }
}

function renderItem({ labels, blocks }: Item, context: Context): Html {
  const terms = joinHtml(labels.map((label) => safe`<dt>${renderInline(label.trim(), context)}</dt>\n`))
  const inner = unwrapped(renderBlocks(blocks, context))
  return terms ? safe`${terms}<dd>${inner}</dd>` : safe`<li>${inner}</li>`
}
