/** Sorbet's types and `sig` blocks are Ruby expressions. They are written out as RBS, so that a page has one notation. */
import type { TypeSignature, TypeText } from '../declaration.ts'
import {
  enclosed,
  type FunctionType,
  joinTexts,
  methodSignature,
  type Subject,
  typeByParts,
  valueSignature,
  writeParams,
} from '../rbs/signature.ts'
import type { Call, Expression } from '../ruby/code.ts'
import type { Typing } from './typings.ts'
import { chainOf, nameOf, pathOf } from './words.ts'

const UNTYPED: TypeText = ['untyped']

const WORDS = new Map(
  Object.entries({
    'T::Boolean': 'bool',
    NilClass: 'nil',
    TrueClass: 'true',
    FalseClass: 'false',
    'T.anything': 'top',
    'T.attached_class': 'instance',
    'T.noreturn': 'bot',
    'T.self_type': 'self',
  }),
)

export function sorbetSignature({ kind, expression }: Typing, subject: Subject): TypeSignature {
  if (kind === 'type') return valueSignature(subject.kind === 'method' ? 'reader' : subject.kind, typeText(expression))
  const calls = chainOf(expression)
  const { params, returns } = functionOf(calls)
  if (subject.kind !== 'method') return valueSignature(subject.kind, params?.[0]?.type ?? returns)

  const parts = new Map([['return', returns]])
  for (const [name, type] of paramsIn(calls)) {
    const { kind } = subject.params.find((param) => (param.name ?? '&') === name) ?? {}
    if (kind === 'block') parts.set('&', blockText(type))
    else parts.set(kind === 'rest' ? '*' : kind === 'keyrest' ? '**' : name, typeText(type))
  }
  const variables = argumentsOf(calls, 'type_parameters').map(nameOf).join(', ')
  return methodSignature({ ...typeByParts(subject.params, parts), generics: variables ? [`[${variables}]`] : [] })
}

const argumentsOf = (calls: Call[], name: string): Expression[] => calls.find((call) => call.name === name)?.args ?? []

function fieldsOf(hash: Expression | undefined): [name: string, type: Expression][] {
  return hash?.type === 'hash' ? hash.pairs.map(([key, type]) => [nameOf(key), type]) : []
}

const paramsIn = (calls: Call[]): [name: string, type: Expression][] => fieldsOf(argumentsOf(calls, 'params')[0])

/** What a `sig` or a `T.proc` takes and returns. */
function functionOf(calls: Call[]): FunctionType {
  const [[returned], [bound]] = [argumentsOf(calls, 'returns'), argumentsOf(calls, 'bind')]
  return {
    params: paramsIn(calls).map(([name, type]) => ({ kind: 'req', name, type: typeText(type) })),
    block: bound ? [' [self: ', ...typeText(bound), ']'] : [],
    returns: returned ? enclosed(typeText(returned)) : ['void'],
  }
}

function procText(calls: Call[]): TypeText {
  const { params, block, returns } = functionOf(calls)
  return [...writeParams(params), ...block, ' -> ', ...returns]
}

function blockText(type: Expression): TypeText {
  const [outer] = chainOf(type)
  const optional = outer?.name === 'nilable' ? outer.args[0] : undefined
  const calls = chainOf(optional ?? type)
  return [
    optional ? ' ?{ ' : ' { ',
    ...(calls[0]?.name === 'proc' ? procText(calls) : typeText(optional ?? type)),
    ' }',
  ]
}

function typeText(type: Expression | undefined): TypeText {
  if (type?.type === 'array') return ['[', ...listText(type.items), ']']
  if (type?.type === 'call') return callText(type)
  if (type?.type === 'hash') {
    const fields = fieldsOf(type).map(([name, value]) => [`${name}: `, ...typeText(value)])
    return ['{ ', ...joinTexts(fields, ', '), ' }']
  }
  const path = pathOf(type)
  if (path === null) return UNTYPED
  const word = WORDS.get(path.replace(/^::/, ''))
  // `T::Array` and its like are Ruby's own classes, made generic.
  return [word ?? { type: path.replace(/^(?:::)?T::/, '::') }]
}

const listText = (types: Expression[]): TypeText => joinTexts(types.map(typeText), ', ')

function callText(call: Call): TypeText {
  const { receiver, name, args } = call
  if (name === '[]') return [...typeText(receiver ?? undefined), '[', ...listText(args), ']']
  const calls = chainOf(call)
  if (calls[0]?.name === 'proc') return ['^', ...procText(calls)]
  if (name === 'nilable') return [...enclosed(typeText(args[0])), '?']
  if (name === 'any') return joinTexts(args.map(typeText), ' | ')
  if (name === 'all') return joinTexts(args.map(typeText).map(enclosed), ' & ')
  if (name === 'class_of') return ['singleton(', ...typeText(args[0]), ')']
  if (name === 'type_parameter') return [nameOf(args[0])]
  return [WORDS.get(`T.${name}`) ?? 'untyped']
}
