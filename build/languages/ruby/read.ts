import type { Html } from '../../../src/model/html.ts'
import type { Warn } from '../../base/problems.ts'
import { namedChildren, type Parse, type SyntaxNode } from '../syntax/parser.ts'
import type { Block, Def, Statement } from './code.ts'
import { highlightRuby } from './highlight.ts'
import { blockOf, CALL_RULES } from './lower/calls.ts'
import { COLLECTION_RULES } from './lower/collections.ts'
import { CONTROL_RULES } from './lower/control.ts'
import { DEFINITION_RULES } from './lower/definitions.ts'
import { LOOP_RULES } from './lower/loops.ts'
import { Lowering, type Origin } from './lower/lowering.ts'
import { NAME_RULES } from './lower/names.ts'
import { STRING_RULES } from './lower/strings.ts'
import { parseRuby } from './parse.ts'

/** Syntax with no rule here is an unknown value. */
const RULES = new Map(
  Object.entries({
    ...STRING_RULES,
    ...COLLECTION_RULES,
    ...NAME_RULES,
    ...CALL_RULES,
    ...CONTROL_RULES,
    ...LOOP_RULES,
    ...DEFINITION_RULES,
  }),
)

/** Reads a file of the gem, for both its statements and its listing. */
export function readFile(
  parse: Parse,
  file: string,
  text: string,
  warn: Warn,
  firstLine = 1,
): { statements: Statement[]; html: Html } {
  const { root, mistakes } = parseRuby(parse, text)
  for (const { line, message } of mistakes)
    warn({ file, line: line + firstLine - 1, kind: 'syntax', message: `syntax error: ${message}` })
  return { statements: lower(text, root, { file, line: firstLine }), html: highlightRuby(text, root) }
}

/** Reads code that is not shown: a string to evaluate, or a file of a dependency. */
export function readCode(parse: Parse, text: string, origin: Origin): Statement[] {
  return lower(text, parseRuby(parse, text).root, origin)
}

/** Reads the parameters and the body of a method that is about to be called. */
export function readMethod(parse: Parse, { source, line }: Def, file: string): Block {
  const { root } = parseRuby(parse, source)
  return blockOf(methodIn(root), new Lowering(source, root, { file, line }, RULES))
}

/** `def a = b rescue c rescue d` parses as a method inside a modifier. */
function methodIn(node: SyntaxNode): SyntaxNode {
  const [first] = namedChildren(node)
  return first && !node.type.endsWith('method') ? methodIn(first) : node
}

export function lower(text: string, root: SyntaxNode, origin: Origin): Statement[] {
  return new Lowering(text, root, origin, RULES).statements(root.children, text.length)
}
