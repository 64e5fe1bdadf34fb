/** YARD's macros: named ones, which any comment may use, and attached ones, which every call of a method expands. */

import type { Warn } from '../base/problems.ts'
import { counted } from '../base/terminal.ts'
import type { Comment, Directed } from '../languages/comments/comment.ts'
import { readDirectives } from '../languages/comments/directives.ts'
import { dedent, linesOf } from '../languages/comments/lines.ts'
import { expandMacro, type MacroCall, macroLinesOf } from '../languages/comments/macros.ts'
import type { Expression, Statement } from '../languages/ruby/code.ts'
import type { Frame } from './frame.ts'
import { RubyModule } from './objects.ts'

/** How many macros one comment may expand, counting those that macros use. */
const MAX_EXPANSIONS = 50
/** How much text all of a gem's macros may put in. */
const MAX_CHARACTERS = 10_000_000

export class Macros {
  readonly #named = new Map<string, Comment>()
  #characters = MAX_CHARACTERS

  constructor(private readonly warn: Warn) {}

  /** Named macros are gathered before anything runs, so that one works in a file that loads before its own. */
  gather(statements: Statement[]): void {
    for (const { comment, expression } of statements) {
      if (comment) this.learn(comment)
      for (const body of bodiesOf(expression)) this.gather(body)
    }
  }

  learn(comment: Comment): void {
    for (const { name, body } of macroLinesOf(comment)) if (body) this.#named.set(name, body)
  }

  /** As `readDirectives`, with the macros that an overload uses written out in it. */
  read(comment: Comment): Directed {
    const { directives, rest } = readDirectives(comment)
    return { directives, rest: rest && this.writtenOut(rest) }
  }

  /** Puts each macro's text where it is used, and takes out the definitions. An unknown macro stays, to be reported. */
  writtenOut(comment: Comment, budget = { left: MAX_EXPANSIONS }): Comment {
    const macros = macroLinesOf(comment)
    if (macros.length === 0) return comment
    const lines = comment.text.split('\n')
    for (const { name, body, indent, at, end } of macros) {
      const used = this.#named.get(name)
      if (body) lines.fill('', at, end)
      else if (used && budget.left-- > 0 && this.#affords(used)) {
        const inner = dedent(linesOf(this.writtenOut(used, budget)))
        lines[at] = inner.map(({ text }) => ' '.repeat(indent) + text).join('\n')
      }
    }
    return { ...comment, text: lines.join('\n') }
  }

  /** The comments that macros add to a statement. It also attaches those that the statement's comment defines. */
  expand({ expression }: Statement, read: Directed[], frame: Frame, withAttached = true): Directed[] {
    if (read.length === 0 && expression?.type !== 'call') return []
    const call = callOf(expression)
    const host = frame.body.definee
    const definesClassMethod = expression?.type === 'def' && (expression.receiver !== null || host.attached !== null)
    const pending: Comment[] = []
    const expanded: Directed[] = []

    const use = ({ directives }: Directed): void => {
      for (const macro of directives.filter((directive) => directive.kind === 'macro')) {
        const body = macro.body ?? this.#named.get(macro.name ?? '')
        const attaches = macro.attach || (definesClassMethod && macro.body !== null)
        if (body && attaches)
          (expression?.type === 'def' ? host.namespace : host).macros.set(call?.name ?? macro.name ?? '', body)
        if (body && !macro.attach && (call || !macro.body) && !(attaches && /@!|\$[\d{*]/.test(body.text)))
          pending.push(body)
      }
    }
    read.forEach(use)
    if (withAttached && expression?.type === 'call' && expression.written)
      pending.push(...attachedTo(frame, expression.name))
    for (let body = pending.shift(); body && expanded.length < MAX_EXPANSIONS; body = pending.shift()) {
      const filled = call && this.#characters >= 0 ? expandMacro(body, call) : body
      if (!this.#affords(filled)) break
      const directed = this.read(filled)
      expanded.push(directed)
      use(directed)
    }
    return expanded
  }

  #affords({ text, file, line }: Comment): boolean {
    if (this.#characters < 0) return false
    this.#characters -= text.length
    if (this.#characters >= 0) return true
    const message = `macros repeat too much text (over ${counted(MAX_CHARACTERS, 'character')}), so no more are expanded`
    this.warn({ file, line, kind: 'limit', message })
    return false
  }
}

function attachedTo({ self }: Frame, name: string): Comment[] {
  if (!(self instanceof RubyModule)) return []
  const holder = [...self.singleton.ancestors, ...self.ancestors].find(({ namespace }) => namespace.macros.has(name))
  const body = holder?.namespace.macros.get(name)
  return body ? [body] : []
}

/** A definition gives a macro its name and its parameters. */
function callOf(expression: Expression | null): MacroCall | null {
  if (expression?.type === 'call') return { name: expression.name, source: '', args: [], ...expression.written }
  if (expression?.type === 'variable') return { name: expression.name, source: expression.name, args: [] }
  if (expression?.type !== 'def') return expression && { name: '', source: '', args: [] }
  const { name, source, params } = expression
  return { name, source: source.split('\n', 1)[0] ?? '', args: params.map((param) => param.name ?? '') }
}

function bodiesOf(expression: Expression | null): Statement[][] {
  if (expression?.type === 'if') return [expression.consequence, expression.alternative]
  if (expression?.type === 'call') return expression.block?.type === 'block' ? [expression.block.body] : []
  return expression && 'body' in expression ? [expression.body] : []
}
