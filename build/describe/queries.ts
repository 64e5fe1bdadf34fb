/** YARD's `--query` is Ruby that YARD runs on each object. Here its usual forms are read, and nothing is run. */
import type { Docstring } from '../../src/model/docstring.ts'
import { splitConstantPath } from '../../src/model/paths.ts'
import { Failure, type Warn } from '../base/problems.ts'
import type { Call, Expression } from '../languages/ruby/code.ts'
import { readCode } from '../languages/ruby/read.ts'
import type { Parse } from '../languages/syntax/parser.ts'
import type { Written } from '../read/settings/settings.ts'
import type { Draft } from './link-targets.ts'

export type Query = (object: Draft, doc: Docstring) => boolean

/** A tag stands as its text, and a symbol as a string. */
type Answer = string | boolean | null | Answer[]
type Term = (object: Draft, doc: Docstring) => Answer

const isTrue = (answer: Answer): boolean => answer !== null && answer !== false
const tagsOf = ({ tags }: Docstring, name: Answer): string[] =>
  tags.filter(({ tag }) => tag === name).map(({ text }) => text)

/** What may be asked of the object, with `object.`, `o.` or nothing before it. */
const OF_OBJECT = new Map<string, (object: Draft, doc: Docstring, argument: Answer) => Answer>([
  ['has_tag?', (_, doc, name) => tagsOf(doc, name).length > 0],
  ['tag', (_, doc, name) => tagsOf(doc, name)[0] ?? null],
  ['tags', (_, doc, name) => tagsOf(doc, name)],
  ['type', ({ kind }) => kind],
  ['path', ({ path }) => path],
  ['name', (object) => ('name' in object ? object.name : splitConstantPath(object.path).name)],
  ['visibility', ({ documentedAs, visibility }) => documentedAs ?? visibility],
  ['docstring', (_, { text }) => text],
])

/** What may be asked of an answer. As in YARD, nil answers nil to what it does not know. */
const OF_ANSWER = new Map<string, (answer: Answer, argument: Answer) => Answer>([
  ['text', (answer) => answer],
  ['to_s', (answer) => answer ?? ''],
  ['==', (answer, other) => answer === other],
  ['!=', (answer, other) => answer !== other],
  ['!', (answer) => !isTrue(answer)],
  ['nil?', (answer) => answer === null],
  ['empty?', (answer) => (typeof answer === 'string' || Array.isArray(answer) ? answer.length === 0 : null)],
  [
    'include?',
    (answer, part) => (typeof answer === 'string' || Array.isArray(answer) ? answer.includes(`${part}`) : null),
  ],
])

/** An object must satisfy them all. One that cannot be read hides nothing. */
export function readQueries(queries: Written[], parse: Parse, warn: Warn): Query {
  const terms = queries.flatMap(({ value, file, line }) => {
    try {
      const [first, second] = readCode(parse, value, { file, line })
      if (second) throw new Failure('it has several statements')
      return termOf(first?.expression)
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      warn({ file, line, kind: 'settings', message: `the query ${value} is skipped: ${error.message}` })
      return []
    }
  })
  return (object, doc) => terms.every((term) => isTrue(term(object, doc)))
}

function termOf(expression: Expression | null | undefined): Term {
  switch (expression?.type) {
    case 'literal':
      return () => (typeof expression.value === 'number' ? `${expression.value}` : expression.value)
    case 'text': {
      const { as, parts } = expression
      if (as === 'regexp' || parts.some((part) => typeof part !== 'string')) break
      return () => parts.join('')
    }
    case 'array': {
      const items = expression.items.map(termOf)
      return (object, doc) => items.map((item) => item(object, doc))
    }
    case 'variable': {
      const [, marks, name = ''] = /^(@*)(.*)/.exec(expression.name) ?? []
      if (!marks) return termOfCall({ receiver: null, name, args: [] })
      return (_, doc) => (marks === '@' ? (tagsOf(doc, name)[0] ?? null) : tagsOf(doc, name))
    }
    case 'logic': {
      const [left, right] = [termOf(expression.left), termOf(expression.right)]
      const settles = expression.operator === 'or'
      return (object, doc) => (isTrue(left(object, doc)) === settles ? settles : right(object, doc))
    }
    case 'begin':
      if (expression.body.length !== 1) break
      return termOf(expression.body[0]?.expression)
    case 'call':
      return termOfCall(expression)
  }
  throw new Failure('only its tags, comparisons and logic can be read')
}

function termOfCall({ receiver, name, args: [first] }: Pick<Call, 'receiver' | 'name' | 'args'>): Term {
  const argument: Term = first ? termOf(first) : () => null
  const isObject = !receiver || (receiver.type === 'variable' && /^o(?:bject)?$/.test(receiver.name))
  const ofObject = isObject && OF_OBJECT.get(name)
  if (ofObject) return (object, doc) => ofObject(object, doc, argument(object, doc))
  const ofAnswer = !isObject && OF_ANSWER.get(name)
  if (!ofAnswer) throw new Failure(`${name} cannot be read`)
  const answer = termOf(receiver)
  return (object, doc) => ofAnswer(answer(object, doc), argument(object, doc))
}
