/** What may stand in the body of a class or module, by its keyword. */
import type { Scope } from '../../../src/model/paths.ts'
import type { MixinKind, Param, Visibility } from '../../../src/model/registry.ts'
import type { Declaration } from '../declaration.ts'
import { mergeForms } from '../forms.ts'
import type { Scanner } from './scanner.ts'
import { type MethodType, methodSignature, valueSignature } from './signature.ts'
import { type TypeReader, unquoted } from './types.ts'

type Without<Union, Key extends string> = Union extends unknown ? Omit<Union, Key> : never

/** A declaration that has no place yet. */
export type Fact = Without<Declaration, 'place' | 'comment'>

export interface Body {
  owner: string
  visibility: Visibility
}

interface Reading {
  scanner: Scanner
  types: TypeReader
  body: Body
  /** Set by `private def`. */
  visibility?: Visibility
}

type Member = (reading: Reading) => Fact[]

const METHOD_NAME =
  /`[^`\n:][^`\n]*`|[\p{L}_][\p{L}\p{N}_]*[?!=]?|\[\]=?|<=>|===?|[=!]~|!=|<<|>>|[<>]=?|\*\*|[-+!~]@?|[*/%&|^`]/uy
/** Its end is optional, so that one that is left open is not searched for twice. */
const ANNOTATION = /%a(?:\{[^}]*\}?|\([^)]*\)?|\[[^\]]*\]?|\|[^|]*\|?|<[^>]*>?)/y

export function skipAnnotations(scanner: Scanner): void {
  while (scanner.peek(ANNOTATION)) scanner.accept(ANNOTATION, 'c')
}

/** `...` stands for overloads that are declared elsewhere. */
export function readOverloads(scanner: Scanner, types: TypeReader): MethodType[] {
  const overloads: MethodType[] = []
  do {
    skipAnnotations(scanner)
    if (scanner.accept('...')) return overloads.map((overload) => ({ ...overload, added: true }))
    overloads.push(types.methodType())
  } while (scanner.accept('|'))
  return overloads
}

function readName(scanner: Scanner): { scope: Scope; name: string } {
  const scope = scanner.accept('self.', 'k') ? 'class' : 'instance'
  return { scope, name: unquoted(scanner.expect(METHOD_NAME, 'the name of a method', 'f')) }
}

/** A bare `private` reaches instance methods only. */
function visibilityOf({ body, visibility }: Reading, scope: Scope): Visibility {
  return visibility ?? (scope === 'instance' ? body.visibility : 'public')
}

const method: Member = (reading) => {
  const { scanner, types, body } = reading
  const moduleFunction = scanner.accept('self?.', 'k') !== null
  const { scope, name } = readName(scanner)
  scanner.expect(':')
  const overloads = readOverloads(scanner, types)
  const fact = {
    kind: 'method',
    owner: body.owner,
    name,
    params: paramsOf(overloads),
    types: overloads.map(methodSignature),
    moduleFunction,
  } as const
  const isInitializer = scope === 'instance' && name === 'initialize'
  if (!moduleFunction) return [{ ...fact, scope, visibility: isInitializer ? 'private' : visibilityOf(reading, scope) }]
  return [
    { ...fact, scope: 'class', visibility: 'public' },
    { ...fact, scope: 'instance', visibility: 'private' },
  ]
}

function paramsOf(overloads: MethodType[]): Param[] {
  return mergeForms(
    overloads.map(({ params }) => params?.map(({ kind, name }) => ({ kind, name })) ?? [{ kind: 'rest', name: null }]),
  )
}

function attribute(...halves: ('reader' | 'writer')[]): Member {
  return (reading) => {
    const { scanner, types, body } = reading
    const { scope, name } = readName(scanner)
    scanner.accept(/\( ?(?:@\w+ ?)?\)/y, 'v')
    scanner.expect(':')
    const type = types.type()
    return halves.map((half) => ({
      kind: 'method',
      owner: body.owner,
      scope,
      name: half === 'reader' ? name : `${name}=`,
      visibility: visibilityOf(reading, scope),
      params: half === 'reader' ? [] : [{ kind: 'req', name: 'value' }],
      attribute: true,
      types: [valueSignature(half, type)],
    }))
  }
}

const alias: Member = ({ scanner, body }) => [
  { kind: 'alias', owner: body.owner, ...readName(scanner), original: readName(scanner).name },
]

function mixin(how: MixinKind): Member {
  return ({ types, body }) => {
    const module = types.reference()
    const isInterface = module[module.lastIndexOf(':') + 1] === '_'
    return isInterface ? [] : [{ kind: 'mixin', owner: body.owner, how, module }]
  }
}

/** It applies to a definition on the same line, or else to all that follow. */
function section(visibility: Visibility): Member {
  return (reading) => {
    const { scanner, body } = reading
    const sameLine = !scanner.text.slice(scanner.end, scanner.at).includes('\n')
    const member = sameLine && MEMBERS.get(scanner.accept(/(?:def|attr_(?:reader|writer|accessor))\b/y, 'k') ?? '')
    if (member) return member({ ...reading, visibility })
    body.visibility = visibility
    return []
  }
}

export const MEMBERS: Map<string, Member> = new Map([
  ['def', method],
  ['attr_reader', attribute('reader')],
  ['attr_writer', attribute('writer')],
  ['attr_accessor', attribute('reader', 'writer')],
  ['alias', alias],
  ['include', mixin('included')],
  ['extend', mixin('extended')],
  ['prepend', mixin('prepended')],
  ['public', section('public')],
  ['private', section('private')],
])
