/** Takes Sorbet's annotations out of the code, and gives each to the statement that it describes. */
import type { Expression, Statement } from '../ruby/code.ts'
import { chainOf, nameOf, pathOf } from './words.ts'

/** What stands in a `sig` block, or the type of a field or a constant. */
export interface Typing {
  kind: 'sig' | 'type'
  expression: Expression
}

export const FIELDS = ['const', 'prop']

/** What a `sig` holds, if the statement is one. */
function sigOf({ expression: call }: Statement): Expression | null {
  if (call?.type !== 'call' || call.name !== 'sig' || call.block?.type !== 'block') return null
  const held = call.block.body.find(({ expression }) => expression)?.expression ?? null
  return chainOf(held).some(({ name }) => name === 'returns' || name === 'void') ? held : null
}

/** `before` holds the earlier statements of the body. Each `sig` at its end is removed, and gives up its comment. */
export function takeTypings(statement: Statement, before: Statement[]): Pick<Statement, 'typings' | 'comment'> | null {
  const { expression } = statement
  if (expression?.type === 'assign') return takeLet(expression)
  if (expression?.type === 'call' && FIELDS.includes(expression.name)) {
    const [name, type] = expression.args
    return nameOf(name) && type ? { typings: [{ kind: 'type', expression: type }] } : null
  }
  const typings: Typing[] = []
  let { comment } = statement
  for (let last = before.at(-1); last && !sigOf(statement); last = before.at(-1)) {
    const sig = sigOf(last)
    if (!sig) break
    typings.unshift({ kind: 'sig', expression: sig })
    comment =
      comment && last.comment
        ? { ...last.comment, text: `${last.comment.text}\n${comment.text}` }
        : (comment ?? last.comment)
    before.pop()
  }
  return typings.length > 0 ? { typings, comment } : null
}

/** `NAME = T.let(value, Type)` is `NAME = value`. */
function takeLet(assignment: Extract<Expression, { type: 'assign' }>): Pick<Statement, 'typings'> | null {
  const { value: call } = assignment
  if (call.type !== 'call' || call.name !== 'let' || !/^(?:::)?T$/.test(pathOf(call.receiver) ?? '')) return null
  const [value, type] = call.args
  if (!value || !type) return null
  assignment.value = value
  return { typings: [{ kind: 'type', expression: type }] }
}
