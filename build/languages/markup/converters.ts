/** The markups that few gems use. A library turns each into one of ours, so the rules on links and HTML hold for them. */
import { decodeHTML } from 'entities/decode'
import type { Markup } from '../../../src/model/docstring.ts'
import { codeBlock, type Highlighter } from './code.ts'

export interface Converter {
  into: 'markdown' | 'html'
  convert(text: string): string
}

export type Converters = ReadonlyMap<Markup, Converter>

/** Loads only the libraries of the markups that are `used`. */
export async function loadConverters(used: Set<Markup | null>, highlight: Highlighter): Promise<Converters> {
  const converters = new Map<Markup, Converter>()
  if (used.has('asciidoc')) {
    const { default: downdoc } = await import('downdoc')
    // A README asks for this attribute to tell that it is being shown by a host, with no files of Asciidoctor's beside it.
    converters.set('asciidoc', {
      into: 'markdown',
      convert: (text) => downdoc(text, { attributes: { 'env-github': '' } }),
    })
  }
  if (used.has('textile')) {
    const { default: textile } = await import('textile-js')
    converters.set('textile', { into: 'html', convert: (text) => withCodeBlocks(textile(text), highlight) })
  }
  return converters
}

function withCodeBlocks(html: string, highlight: Highlighter): string {
  return html.replace(/<pre[^>]*>\s*(?:<code[^>]*>)?\n?([^<]*)(?:<\/code>\s*)?<\/pre>/g, (_, code: string) =>
    codeBlock(decodeHTML(code).trimEnd(), null, highlight),
  )
}
