/** Methods and attributes that a comment declares, and code that it asks to have read. */
import type { Param } from '../../src/model/registry.ts'
import { Failure } from '../base/problems.ts'
import type { Directed, Directive } from '../languages/comments/comment.ts'
import type { Statement } from '../languages/ruby/code.ts'
import { readCode } from '../languages/ruby/read.ts'
import type { CallSite } from './call-site.ts'
import { siteFor } from './directives.ts'
import { type MethodTraits, ONE_VALUE } from './entries.ts'
import type { Body, Frame } from './frame.ts'
import { runString } from './known-methods/evaluation.ts'
import type { Machine } from './machine.ts'

interface Context {
  statement: Statement
  frame: Frame
  site: CallSite
  /** The body's default visibility where the comment stands. */
  visibility: Body['visibility']
}

type Member = Extract<Directive, { kind: 'method' | 'attribute' }>

/** What the comment of a class declares belongs inside that class. */
export function declareMembers(machine: Machine, directives: Directive[], context: Context): void {
  const { opened } = context.site
  const { frame } = context
  const body = opened && ({ definee: opened, visibility: 'public' } as const)
  const inside = body ? { ...frame, self: opened, nesting: [opened, ...frame.nesting], body } : frame
  const where: Context = { ...context, frame: inside, visibility: body?.visibility ?? context.visibility }

  machine.with({ synthetic: true }, () => {
    for (const directive of directives) {
      if (directive.kind === 'method' || directive.kind === 'attribute') declare(machine, directive, where)
      if (directive.kind !== 'parse') continue
      const at = opens(directive.code, opened?.home?.name) ? frame : inside
      machine.bounded(() => runString(machine, directive.code, { ...at, body: { ...at.body } }, directive.line))
    }
  })
}

/** Code that opens the very class that it stands above is written beside it. */
const opens = (code: string, name: string | undefined): boolean =>
  [...code.matchAll(/^(?:class|module) +(?:\w+::)*(\w+)/gm)].some(([, opened]) => opened === name)

function declare(machine: Machine, member: Member, context: Context): void {
  const { statement, frame } = context
  const name = member.name ?? nameBelow(statement)
  if (!name) return
  const directed = machine.directives.macros.read(member.comment)
  const site = siteFor(context.site, [
    directed,
    ...machine.directives.macros.expand(statement, [directed], frame, false),
  ])
  // A directive with no text of its own is described by the comment around it, macros included.
  if (context.site.comments.includes(member.comment)) site.comments = context.site.comments
  // A macro may have brought the directive from another file.
  const { file, line } = member.comment
  if (context.site.opened) site.place = { file, line, endLine: line }

  const { definee, documentedScope } = frame.body
  const scope =
    member.scope ?? site.documentedScope ?? documentedScope ?? (definesSingleton(statement) ? 'class' : null)
  const owner = scope === null ? definee : scope === 'instance' ? definee.namespace : definee.namespace.singleton
  const visibility = owner !== definee || context.visibility === 'module_function' ? 'public' : context.visibility
  const define = (full: string, traits: MethodTraits): void =>
    machine.with({ site }, () =>
      machine.definer.method(owner, full, { ...traits, visibility, moduleFunction: scope === 'module' }),
    )

  if (member.kind === 'method') define(name, { params: paramsOf(machine, member.params) })
  if (member.kind === 'attribute' && member.access !== 'w') define(name, { attribute: true, params: [] })
  if (member.kind === 'attribute' && member.access !== 'r') define(`${name}=`, { attribute: true, params: ONE_VALUE })
}

const definesSingleton = ({ expression }: Statement): boolean =>
  expression?.type === 'def' && expression.receiver !== null

/** A directive with no name takes that of the definition below, or the first argument of the call below. */
function nameBelow({ expression }: Statement): string | undefined {
  if (expression?.type === 'def') return expression.name.replace(/(?<=\w)=$/, '')
  const [first] = expression?.type === 'call' && expression.written ? expression.args : []
  const [name, ...more] = first?.type === 'text' && first.as !== 'regexp' ? first.parts : []
  return typeof name === 'string' && more.length === 0 && /^[^\s:/.]+$/.test(name) ? name : undefined
}

function paramsOf(machine: Machine, written: string | null): Param[] | undefined {
  if (written === null) return undefined
  try {
    const [first] = readCode(machine.parse, `def _(${written})\nend`, { file: '', line: 1 })
    return first?.expression?.type === 'def' ? first.expression.params : undefined
  } catch (error) {
    if (error instanceof Failure) return undefined
    throw error
  }
}

/** Ruby's own calls, which name a method without making one. */
const MAKES_NOTHING =
  /^(?:private|protected|public|module_function|require|autoload|include|extend|prepend|undef_method|remove_method|alias_method|attr)/

/** YARD and RDoc both take a call for a method's definition if its comment starts with `##` or describes a method. */
export function impliedMethod(statement: Statement, read: Directed[], site: CallSite): Directive[] {
  const { expression, comment: written, detached } = statement
  const [comment] = site.comments
  if (expression?.type !== 'call' || !comment || detached || site.opened || MAKES_NOTHING.test(expression.name))
    return []
  const marked = /^#\s*\n/.test(written?.text ?? '') || site.documentedScope !== undefined
  const describes = read.some(({ rest }) => rest && /^ ?@(?:return|overload)\b/m.test(rest.text))
  return marked || describes ? [{ kind: 'method', name: null, params: null, scope: null, comment }] : []
}
