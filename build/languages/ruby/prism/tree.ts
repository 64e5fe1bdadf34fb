/** Gives Prism's tree in the grammar's shape, so that one lowering and one highlighter serve both parsers. */
import type { Location } from '@ruby/prism'
import type { SyntaxNode } from '../../syntax/parser.ts'
import { CALL_SHAPES } from './calls.ts'
import { CONTROL_SHAPES } from './control.ts'
import { DEFINITION_SHAPES } from './definitions.ts'
import { LITERAL_SHAPES } from './literals.ts'
import type { Judged } from './load.ts'
import { Shaper, type Shapes } from './shaper.ts'
import { VARIABLE_SHAPES } from './variables.ts'

/** Syntax with no shape here, such as a pattern, keeps its keywords and its parts. */
const SHAPES: Shapes = {
  ...LITERAL_SHAPES,
  ...VARIABLE_SHAPES,
  ...CALL_SHAPES,
  ...CONTROL_SHAPES,
  ...DEFINITION_SHAPES,
}

export function treeOf(judged: Judged & { dataLoc?: Location | null }): SyntaxNode {
  const shaper = new Shaper(judged, SHAPES)
  const comments = judged.comments.map(({ location }) => shaper.leaf('comment', location))
  const rest = [judged.value.statements, comments, shaper.leaf('uninterpreted', judged.dataLoc ?? null)]
  return shaper.at('program', { start: 0, end: judged.text.length }, { rest })
}
