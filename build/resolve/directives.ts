/** Gives each statement of the gem its site, and does what the directives in its comments say. */
import type { Comment, Directed, Directive } from '../languages/comments/comment.ts'
import { readDirectives } from '../languages/comments/directives.ts'
import type { Statement } from '../languages/ruby/code.ts'
import type { CallSite } from './call-site.ts'
import { declareMembers, impliedMethod } from './declared-members.ts'
import type { Body, Frame } from './frame.ts'
import type { Machine } from './machine.ts'
import { Macros } from './macros.ts'
import type { Value } from './values.ts'

export class Directives {
  readonly macros = new Macros((warning) => this.machine.warn(warning))

  constructor(private readonly machine: Machine) {}

  /** Runs a statement, as `work` does, under what its comments say. */
  around(statement: Statement, frame: Frame, work: () => Value): Value {
    const { machine } = this
    const { line, endLine, expression } = statement
    const outer = machine.state.site
    const site: CallSite = {
      place: { file: frame.unit.file, line, endLine },
      body: frame.body,
      comments: [],
      madeBy: null,
      // A hook is documented by its own comments, and not by those of the `include` that ran it.
      outer: outer?.madeBy && encloses(outer, frame.unit.file, line) ? outer : null,
      made: [],
      typings: statement.typings,
    }
    site.written = [statement.comment, statement.trailing].filter((comment) => comment !== undefined)
    const read = site.written.map((comment) => this.macros.read(comment))
    const all = [...read, ...this.macros.expand(statement, read, frame)]
    if (all.length === 0) return machine.with({ site, inner: null }, work)

    const directives = all.flatMap((each) => each.directives)
    const declares = directives.some(({ kind }) => kind === 'method' || kind === 'attribute' || kind === 'parse')
    const lasting = !declares && (expression === null || statement.detached === true)
    site.comments = all.flatMap(({ rest }) => rest ?? [])
    for (const directive of directives) obey(directive, site, lasting)
    // The comment above `private` describes what stands before it.
    const { visibility } = frame.body

    return machine.with({ site, inner: null }, () => {
      const value = work()
      const implied = declares || site.made.length > 0 ? [] : impliedMethod(statement, all, site)
      const declared = [...directives, ...implied]
      if (declares || implied.length > 0) declareMembers(machine, declared, { statement, frame, site, visibility })
      return value
    })
  }

  /** The comment that a macro has above a definition of its own, for when the call to the macro has none. */
  innerComments(): Comment[] {
    const comment = this.machine.state.inner?.comment
    // In generated code, a comment often shows what the code expands to.
    const rest = comment && !/^\s*def /m.test(comment.text) ? readDirectives(comment).rest : null
    return rest && rest.file === this.machine.state.site?.place.file ? [rest] : []
  }
}

function encloses({ place }: CallSite, file: string, line: number): boolean {
  return place.file === file && place.line <= line && line <= place.endLine
}

/** What a comment that stands alone says of scope and visibility lasts to the end of its body. */
export function obey(directive: Directive, site: CallSite, lasting: boolean): void {
  const { body } = site
  const target: Pick<Body, 'documentedAs' | 'documentedScope'> = lasting ? body : site
  if (directive.kind === 'nodoc') site.hides = directive.all ? 'all' : 'members'
  else if (directive.kind === 'doc') site.hides = 'none'
  else if (directive.kind === 'stopdoc' || directive.kind === 'enddoc') body.hidden = 'all'
  else if (directive.kind === 'startdoc') body.hidden = undefined
  else if (directive.kind === 'visibility') target.documentedAs = directive.visibility
  else if (directive.kind === 'scope') target.documentedScope = directive.scope
  else if (directive.kind === 'category') site.group = directive.name
  else if (directive.kind === 'group') {
    const { groups } = body.definee.namespace
    const { name, comment } = directive
    body.group = name
    if (name !== null && !groups.get(name)?.length) groups.set(name, comment ? [comment] : [])
  }
}

/** The site of something that one comment describes, and that no Ruby statement defines. */
export function siteFor(base: CallSite, read: Directed[]): CallSite {
  const site = { ...base, comments: read.flatMap(({ rest }) => rest ?? []), madeBy: null, outer: null }
  for (const directive of read.flatMap(({ directives }) => directives)) obey(directive, site, false)
  return site
}
