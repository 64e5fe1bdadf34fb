/** Gives each model the columns that `db/schema.rb` lists for its table. */
import { pluralize, underscore } from 'inflected'
import type { Place } from '../../../src/model/docstring.ts'
import type { Comment } from '../../languages/comments/comment.ts'
import type { Call as CallExpression, Statement } from '../../languages/ruby/code.ts'
import { Call } from '../call.ts'
import { items } from '../evaluate/literals.ts'
import type { Frame } from '../frame.ts'
import type { Machine } from '../machine.ts'
import type { RubyModule } from '../objects.ts'
import { nameIn, toText, truthOf } from '../values.ts'
import { typeNamed } from './attributes.ts'
import { accessor, declareMember, type Member } from './members.ts'
import { isModel } from './models.ts'

interface Column {
  name: string
  place: Place
  comments: Comment[]
  members: Member[]
}

/** What a table's block holds besides columns. */
const NO_COLUMN = /^(?:index|foreign_key|\w+_constraint)$/

export function addColumns(machine: Machine, schemas: { file: string; statements: Statement[] }[]): void {
  const tables = new Map<string, Column[]>()
  for (const { file, statements } of schemas) {
    const frame = { ...machine.topFrame({ file, absolute: `/${file}`, own: false }), lexical: false }
    for (const definition of callsIn(statements).flatMap(([call]) => callsInBlock(call))) {
      const [table] = evaluated(definition[0], frame, machine).names
      if (table && definition[0].name === 'create_table')
        tables.set(
          table,
          callsInBlock(definition[0]).flatMap(([call, at]) => columnOf(evaluated(call, frame, machine), at)),
        )
    }
  }
  for (const model of tables.size > 0 ? machine.world.modules.filter(hasOwnTable) : []) {
    const ignored = [model.variables.get('ignored_columns=')].flat().map(nameIn)
    const [columns = []] = tableNamesOf(model, machine).flatMap((name) => (tables.has(name) ? [tables.get(name)] : []))
    for (const column of columns) if (!ignored.includes(column.name)) addColumn(machine, model, column)
  }
}

const callsIn = (statements: Statement[]): [CallExpression, Statement][] =>
  statements.flatMap((statement) => (statement.expression?.type === 'call' ? [[statement.expression, statement]] : []))

const callsInBlock = ({ block }: CallExpression): [CallExpression, Statement][] =>
  block?.type === 'block' ? callsIn(block.body) : []

const evaluated = ({ name, args }: CallExpression, frame: Frame, machine: Machine): Call =>
  new Call(machine, frame, frame.self, name, items(args, frame, machine), null)

function columnOf(call: Call, { line, endLine, comment }: Statement): Column[] {
  const [name, named] = call.names
  if (!name || NO_COLUMN.test(call.name)) return []
  const kind = call.name === 'column' ? named : call.name === 'virtual' ? nameIn(call.option('type')) : call.name
  const type = typeNamed(kind, call.option('array') === true)
  const { file } = call.frame.unit
  const text = nameIn(call.option('comment'))
  const members = accessor(name, type && call.option('null') !== false ? [...type, '?'] : type)
  if (kind === 'boolean') members.push({ name: `${name}?`, text: `Whether {#${name}} is true.` })
  return [
    {
      name,
      place: { file, line, endLine },
      comments: text ? [{ text, file, line }] : comment ? [comment] : [],
      members,
    },
  ]
}

/** What the model says of a column stands. The schema only adds what that lacks. */
function addColumn(machine: Machine, model: RubyModule, { place, comments, members }: Column): void {
  const body = { definee: model, visibility: 'public' } as const
  for (const member of members) {
    const entry = model.methods.get(member.name)
    if (!entry?.notes || (entry.notes.nodoc === true && entry.madeBy !== null)) {
      const site = { place, body, comments, madeBy: null, outer: null, made: [] }
      machine.with({ site }, () => declareMember(machine, model, member))
    } else if (entry.notes.synthetic) {
      entry.types ??= member.types
      if (entry.notes.comments.length === 0) entry.notes.comments = comments
    }
  }
}

const isAbstract = ({ variables, path }: RubyModule): boolean =>
  Boolean(truthOf(variables.get('abstract_class=') ?? variables.get('primary_abstract_class'))) ||
  /(?:^|::)ApplicationRecord$/.test(path ?? '')

/** A subclass of a model shares its table, and so inherits its columns, unless it names another. */
function hasOwnTable(module: RubyModule): boolean {
  const { superclass, openings, variables } = module
  if (!superclass || openings.length === 0 || !isModel(module) || isAbstract(module)) return false
  return variables.has('table_name=') || !isModel(superclass) || isAbstract(superclass)
}

/** The likeliest first. An engine gives its tables a prefix by a call that only Rails can follow. */
function tableNamesOf(model: RubyModule, machine: Machine): string[] {
  if (model.variables.has('table_name=')) return [toText(model.variables.get('table_name='))]
  const { owner, name = '' } = model.home ?? {}
  const plain = pluralize(underscore(name))
  const frame = machine.topFrame({ file: '', absolute: '/', own: false })
  const prefix = nameIn(machine.send(frame, owner, 'table_name_prefix', [])) ?? ''
  const nested = pluralize(underscore(model.path ?? '').replaceAll('/', '_'))
  return prefix ? [prefix + plain] : [nested, plain]
}
