import { child } from '../../syntax/parser.ts'
import { bodyOf } from './control.ts'
import type { Rule } from './lowering.ts'

const loop: Rule = (node, lowering) => ({
  type: 'while',
  condition: lowering.expression(child(node, 'condition')),
  goesOnIf: node.type.startsWith('while'),
  runsFirst: node.type.endsWith('modifier') && child(node, 'body')?.type === 'begin',
  body: bodyOf(node, lowering),
})

export const LOOP_RULES: Record<string, Rule> = { while: loop, until: loop, while_modifier: loop, until_modifier: loop }
