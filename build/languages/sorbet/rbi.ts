/** An RBI file is Ruby that only declares, so it is read as a signature file is, and never evaluated. */
import { type Html, joinHtml } from '../../../src/model/html.ts'
import { constantPath, type Scope } from '../../../src/model/paths.ts'
import type { MixinKind, Visibility } from '../../../src/model/registry.ts'
import type { Warn } from '../../base/problems.ts'
import type { Declaration } from '../declaration.ts'
import type { Fact } from '../rbs/members.ts'
import type { Subject } from '../rbs/signature.ts'
import type { Call, Statement } from '../ruby/code.ts'
import { readFile } from '../ruby/read.ts'
import type { Parse } from '../syntax/parser.ts'
import { sorbetSignature } from './types.ts'
import { nameOf, pathOf } from './words.ts'

interface Body {
  file: string
  owner: string
  scope: Scope
  visibility: Visibility
}

/** A generator may put a whole gem into one file, whose tree would not fit in memory. It is cut where a namespace ends. */
const PIECE_LENGTH = 200_000

const MIXINS = new Map<string, MixinKind>([
  ['include', 'included'],
  ['extend', 'extended'],
  ['prepend', 'prepended'],
])
const READERS = ['attr_reader', 'attr_accessor', 'const', 'prop']
const WRITERS = ['attr_writer', 'attr_accessor', 'prop']

export function collectRbi(
  parse: Parse,
  file: string,
  text: string,
  warn: Warn,
): { declarations: Declaration[]; html: Html } {
  const declarations: Declaration[] = []
  const pieces: Html[] = []
  for (let start = 0, line = 1; start < text.length; ) {
    const cut = text.indexOf('\nend\n', start + PIECE_LENGTH)
    const piece = text.slice(start, cut < 0 ? undefined : cut + '\nend\n'.length)
    const { statements, html } = readFile(parse, file, piece, warn, line)
    for (const declaration of declare(statements, bodyOf(file, 'Object'))) declarations.push(declaration)
    pieces.push(html)
    start += piece.length
    line += piece.split('\n').length - 1
  }
  return { declarations, html: joinHtml(pieces) }
}

const bodyOf = (file: string, owner: string): Body => ({ file, owner, scope: 'instance', visibility: 'public' })

function* declare(statements: Statement[], body: Body): Generator<Declaration> {
  for (const statement of statements) {
    const { expression, line, endLine, comment = null } = statement
    const declared = { place: { file: body.file, line, endLine }, comment, synthetic: true }
    if (expression?.type === 'namespace') {
      const name = pathOf(expression.name) ?? ''
      const path = name.startsWith('::') ? name.slice(2) : constantPath(body.owner, name)
      if (name)
        yield { ...declared, kind: expression.kind, path, superclass: pathOf(expression.superclass) ?? undefined }
      if (name) yield* declare(expression.body, bodyOf(body.file, path))
    } else if (expression?.type === 'singleton') {
      yield* declare(expression.body, { ...bodyOf(body.file, body.owner), scope: 'class' })
    } else if (expression?.type === 'variable' && isVisibility(expression.name)) body.visibility = expression.name
    else for (const fact of factsOf(statement, body)) yield { ...declared, ...fact }
  }
}

const isVisibility = (name: string): name is Visibility => /^(?:public|protected|private)$/.test(name)

function factsOf(statement: Statement, body: Body): Fact[] {
  const { expression, typings } = statement
  const { owner, scope, visibility } = body
  const typed = (subject: Subject) => typings?.map((typing) => sorbetSignature(typing, subject))
  if (expression?.type === 'def') {
    const { name, params, receiver } = expression
    const where = receiver ? ({ scope: 'class', visibility: 'public' } as const) : { scope, visibility }
    return [{ kind: 'method', owner, name, params, ...where, types: typed({ kind: 'method', params }) }]
  }
  // A type alias is no constant of the gem's.
  if (expression?.type === 'assign' && expression.target.type === 'constant' && typings)
    return [{ kind: 'constant', owner, name: expression.target.name, value: '', types: typed({ kind: 'constant' }) }]
  if (expression?.type !== 'call' || expression.receiver) return []

  const { name: macro, args } = expression
  if (isVisibility(macro)) return factsOf({ ...statement, expression: args[0] ?? null }, { ...body, visibility: macro })
  const attribute = { kind: 'method', owner, scope, visibility, attribute: true } as const
  const attributes = args.map(nameOf).flatMap((name): Fact[] => {
    const reader = { ...attribute, name, params: [], types: typed({ kind: 'reader' }) }
    const params = [{ kind: 'req', name: 'value' } as const]
    const writer = { ...attribute, name: `${name}=`, params, types: typed({ kind: 'writer' }) }
    return name ? [...(READERS.includes(macro) ? [reader] : []), ...(WRITERS.includes(macro) ? [writer] : [])] : []
  })
  return [...attributes, ...mixinsOf(expression, owner)]
}

/** Those of `T`, such as `T::Sig` and `T::Generic`, are the type checker's own. */
function mixinsOf({ name, args }: Call, owner: string): Fact[] {
  const how = MIXINS.get(name)
  const modules = args.flatMap((argument) => pathOf(argument) ?? []).filter((path) => !/^(?:::)?T::/.test(path))
  return how ? modules.map((module) => ({ kind: 'mixin', owner, how, module })) : []
}
