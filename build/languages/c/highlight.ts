import type { Html } from '../../../src/model/html.ts'
import { highlight, type TokenClass } from '../syntax/highlight.ts'
import { type CToken, tokenise } from './tokens.ts'

const KEYWORDS = new Set(
  `break case const continue default do else enum extern for goto if inline register restrict return sizeof static struct
   switch typedef union volatile while true false NULL Qnil Qtrue Qfalse Qundef
   catch class delete namespace new nullptr template this throw try using`.split(/\s+/),
)
const TYPE = /^(?:bool|char|double|float|int|long|short|signed|unsigned|void|VALUE|ID|\w+_t)$/
const STYLES: Partial<Record<CToken['kind'], TokenClass>> = { comment: 'c', string: 's', character: 's', number: 'n' }

export function highlightC(text: string, tokens: CToken[] = tokenise(text)): Html {
  let depth = 0
  const styleOf = (token: CToken, at: number): TokenClass | undefined => {
    if (token.text === '{') depth++
    if (token.text === '}') depth = token.start === 0 || text[token.start - 1] === '\n' ? 0 : depth - 1
    if (opensDirective(token) || opensDirective(tokens[at - 1]) || KEYWORDS.has(token.text)) return 'k'
    if (token.kind !== 'word') return STYLES[token.kind]
    if (TYPE.test(token.text)) return 't'
    return depth === 0 && tokens[at + 1]?.text === '(' ? 'f' : undefined
  }
  const painted = tokens.flatMap((token, at) => {
    const style = styleOf(token, at)
    return style ? { start: token.start, end: token.end, style } : []
  })
  return highlight(text, painted)
}

const opensDirective = (token: CToken | undefined): boolean => token?.text === '#' && token.first
