import { type ApiMember, type ApiNamespace, encodeApi, type Standing } from '../../src/model/api.ts'
import { findTag } from '../../src/model/docstring.ts'
import { ancestorPaths } from '../../src/model/inheritance.ts'
import { type Member, nameWithSigil } from '../../src/model/members.ts'
import { methodPath } from '../../src/model/paths.ts'
import type { Ancestor, Constant, Method, Namespace, Param, Registry } from '../../src/model/registry.ts'
import { isRuby } from '../../src/model/ruby.ts'
import { coreNamespace, isPartOf } from '../languages/core/core.ts'
import { apiOfRuby } from './ruby-api.ts'

const KEYWORDS = { included: 'include', prepended: 'prepend', extended: 'extend' }
const SCOPES = ['instance', 'class'] as const
const SHORT_DEFAULT = 40

/** The encoded `Api` of a release. */
export function apiOf(registry: Registry): string {
  if (isRuby(registry.gem)) return apiOfRuby(registry)
  const { gem, namespaces, borrowed } = registry
  const ancestors = new Set(['Object', 'Module', 'Class', ...namespaces.flatMap(ancestorPaths)])
  const fromRuby = [...new Set([...ancestors, ...namespaces.map(({ path }) => path)])].filter((path) =>
    coreNamespace(path, gem.name),
  )
  const foreign = new Map(fromRuby.map((path) => [path, coreMembers(path, gem.name)]))
  for (const { path, members } of borrowed) {
    foreign.set(path, [...members.flatMap(borrowedMember), ...(foreign.get(path) ?? [])])
  }
  const byPath = new Map(namespaces.map((namespace) => [namespace.path, namespace]))
  return encodeApi([
    ...namespaces.map((each) => ({
      path: each.path,
      namespace: namespaceOf(each, byPath.get(each.superclass?.path ?? ''), fromRuby.includes(each.path)),
      members: membersOf(each),
    })),
    ...[...foreign].map(([path, members]) => ({ path, namespace: null, members })),
  ])
}

/** Their parameters are not known, but for those of the constructor that every class starts with. */
function coreMembers(path: string, gem: string): ApiMember[] {
  // A chain of singleton methods ends at Object, which so stands for its ancestors too.
  const owners = path === 'Object' ? [path, 'Kernel', 'BasicObject'] : [path]
  const methods = owners.flatMap((owner) =>
    SCOPES.flatMap((scope) => [...(coreNamespace(owner)?.methods(scope).values() ?? [])]),
  )
  return methods.flatMap((method): ApiMember[] => {
    const key = methodPath('', method.scope, method.name)
    if (key === '#initialize') return [{ key, params: /^(?:Basic)?Object$/.test(path) ? [] : undefined }]
    const isLent = method.visibility === 'public' && (path !== 'Object' || method.scope === 'instance')
    return isLent && !isPartOf(method, gem) ? [{ key }] : []
  })
}

function membersOf({ path, constants, methods, undefines }: Namespace): ApiMember[] {
  const taken = undefines.map(({ scope, name }) => methodPath('', scope, name))
  return [
    ...constants.map(constantOf),
    ...methods.map((method) => methodOf(method, path)),
    ...taken.map((key): ApiMember => ({ key, visibility: 'private', undefined: true })),
  ]
}

/** `parent` is its superclass, if that is in the release. */
function namespaceOf(namespace: Namespace, parent: Namespace | undefined, isCore: boolean): ApiNamespace {
  const { kind, instanceChain, classChain } = namespace
  const continued = parent !== undefined && parent.instanceChain.length < instanceChain.length
  const links = (chain: Ancestor[], inherited: Ancestor[] = []): string[] =>
    chain
      .slice(0, chain.length - (continued ? inherited.length : 0))
      .map((link) => link.path + (link.singleton ? '.' : '#'))
  const beyond = continued ? [] : [...(kind === 'class' ? ['Class#'] : []), 'Module#', 'Object#']
  return {
    kind,
    superclass: namespace.superclass?.path ?? null,
    core: isCore || undefined,
    ...standingOf(namespace),
    instanceChain: links(instanceChain, parent?.instanceChain),
    classChain: [...links(classChain, parent?.classChain), ...beyond],
    continued: continued || undefined,
    mixins: namespace.mixins.map((mixin) => `${KEYWORDS[mixin.kind]} ${mixin.path}`),
  }
}

function standingOf({ visibility, nodoc, doc }: Namespace | Method | Constant): Standing {
  const internal = nodoc || findTag(doc, 'private') !== undefined || findTag(doc, 'api')?.text === 'private'
  return {
    visibility: visibility === 'public' ? undefined : visibility,
    internal: internal || undefined,
    deprecated: findTag(doc, 'deprecated') && true,
  }
}

function constantOf(constant: Constant): ApiMember {
  return { key: `::${constant.name}`, ...standingOf(constant), aliasOf: constant.aliasOf?.path }
}

function methodOf(method: Method, owner: string): ApiMember {
  const key = methodPath('', method.scope, method.name)
  const member: ApiMember = { key, ...standingOf(method), params: method.params.map(spell) }
  // Ruby makes `initialize` private, but everyone calls it through `new`.
  if (key === '#initialize') member.visibility = undefined
  if (method.via !== null && method.via !== owner) member.lent = true
  return member
}

function borrowedMember(member: Member): ApiMember[] {
  const { path, section, labels } = member
  const visibility = labels.find((label) => label === 'private' || label === 'protected')
  if (section === 'constant') return [{ key: `::${member.name}`, visibility }]
  const key = path.endsWith('#initialize') ? '#initialize' : nameWithSigil(member)
  const keys = labels.includes('rw') && !key.endsWith('=') ? [key, `${key}=`] : [key]
  return keys.map((each) => ({ key: each, visibility }))
}

function spell({ kind, name, default: written = '' }: Param): string {
  const fallback = written === '' || written.length > SHORT_DEFAULT || written.includes('\n') ? '...' : written
  const forms: Record<Param['kind'], string> = {
    req: name ?? '_',
    opt: `${name ?? '_'} = ${fallback}`,
    rest: `*${name?.replace('*', '') ?? ''}`,
    keyreq: `${name}:`,
    key: `${name}: ${fallback}`,
    keyrest: `**${name?.replace('**', '') ?? ''}`,
    nokey: '**nil',
    block: `&${name?.replace('&', '') ?? ''}`,
  }
  return forms[kind]
}
