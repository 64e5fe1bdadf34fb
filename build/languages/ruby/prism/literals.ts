import type { Location, Node } from '@ruby/prism'
import type { SyntaxNode } from '../../syntax/parser.ts'
import { is, type NodeOf, type Part, type Shaper, type Shapes } from './shaper.ts'

type Quoted = Node & { openingLoc: Location | null; closingLoc: Location | null }

export const plain =
  (type: string) =>
  (node: Node, shaper: Shaper): Part =>
    shaper.leaf(type, node.location)

/** The text and the interpolations between the quotes. */
function contentOf(node: Node, shaper: Shaper): Part {
  if ('contentLoc' in node) return shaper.leaf('string_content', node.contentLoc)
  return 'parts' in node ? node.parts.map((part) => contentOf(part, shaper)) : node
}

/** A literal with no quotes of its own is a word in a list, or a name after `alias`. */
const quoted =
  (type: string) =>
  (node: Quoted, shaper: Shaper): Part => {
    const { openingLoc, closingLoc, location } = node
    const content = shaper.shape(contentOf(node, shaper))
    if (openingLoc && closingLoc && shaper.textOf(openingLoc).startsWith('<<'))
      return shaper.at('heredoc_beginning', shaper.spanOf(openingLoc), {
        rest: heredocBody(content, closingLoc, shaper),
      })
    return shaper.at(openingLoc ? type : 'bare_string', shaper.spanOf(location), { rest: content })
  }

/** The grammar's body starts with the line break before it, and has all the indentation, of which Prism drops some. */
function heredocBody(content: SyntaxNode[], closing: Location, shaper: Shaper): SyntaxNode {
  const { text } = shaper
  const close = shaper.spanOf(closing)
  const start = text.lastIndexOf('\n', (content[0] ?? close).start - 1)
  const indents = content.map((part, at) => {
    const from = content[at - 1]?.end ?? start + 1
    const isIndent = /^[ \t]+$/.test(text.slice(from, part.start))
    return isIndent ? shaper.at('heredoc_content', { start: from, end: part.start }) : null
  })
  const rest = [shaper.at('heredoc_content', { start, end: start + 1 }), content, indents]
  return shaper.at('heredoc_body', { start, end: close.end - Number(text[close.end - 1] === '\n') }, { rest })
}

function symbol(node: NodeOf<'SymbolNode' | 'InterpolatedSymbolNode'>, shaper: Shaper): Part {
  if (shaper.textOf(node.openingLoc) === ':') return shaper.leaf('simple_symbol', node.location)
  if (!node.openingLoc && node.closingLoc && is(node, 'SymbolNode'))
    return shaper.leaf('hash_key_symbol', node.contentLoc)
  return quoted('delimited_symbol')(node, shaper)
}

function array(node: NodeOf<'ArrayNode'>, shaper: Shaper): Part {
  const opening = shaper.textOf(node.openingLoc).toLowerCase()
  const type = opening.startsWith('%w') ? 'string_array' : opening.startsWith('%i') ? 'symbol_array' : 'array'
  return shaper.node(opening ? type : 'right_assignment_list', node, { rest: node.elements })
}

const range = (node: NodeOf<'RangeNode' | 'FlipFlopNode'>, shaper: Shaper): Part =>
  shaper.node('range', node, { begin: node.left, operator: shaper.token(node.operatorLoc), end: node.right })

export const LITERAL_SHAPES: Shapes = {
  StringNode: (node, shaper) =>
    shaper.textOf(node.openingLoc) === '?' ? shaper.leaf('character', node.location) : quoted('string')(node, shaper),
  InterpolatedStringNode: (node, shaper) =>
    node.parts.some((part) => !is(part, 'EmbeddedStatementsNode') && 'openingLoc' in part && part.openingLoc)
      ? shaper.node('chained_string', node, { rest: node.parts })
      : quoted('string')(node, shaper),
  XStringNode: quoted('subshell'),
  InterpolatedXStringNode: quoted('subshell'),
  RegularExpressionNode: quoted('regex'),
  InterpolatedRegularExpressionNode: quoted('regex'),
  MatchLastLineNode: quoted('regex'),
  InterpolatedMatchLastLineNode: quoted('regex'),
  SymbolNode: symbol,
  InterpolatedSymbolNode: symbol,
  EmbeddedStatementsNode: (node, shaper) => shaper.node('interpolation', node, { rest: node.statements }),
  EmbeddedVariableNode: (node, shaper) => shaper.node('interpolation', node, { rest: node.variable }),

  IntegerNode: plain('integer'),
  FloatNode: plain('float'),
  RationalNode: plain('rational'),
  ImaginaryNode: plain('complex'),
  NilNode: plain('nil'),
  TrueNode: plain('true'),
  FalseNode: plain('false'),
  SelfNode: plain('self'),

  ArrayNode: array,
  HashNode: (node, shaper) => shaper.node('hash', node, { rest: node.elements }),
  KeywordHashNode: (node) => node.elements,
  AssocNode: (node, shaper) => shaper.node('pair', node, { key: node.key, value: node.value }),
  ImplicitNode: () => null,
  ImplicitRestNode: () => null,
  SplatNode: (node, shaper) => shaper.node('splat_argument', node, { rest: node.expression }),
  AssocSplatNode: (node, shaper) => shaper.node('hash_splat_argument', node, { rest: node.value }),
  RangeNode: range,
  FlipFlopNode: range,
}
