/**
 * The API of Ruby itself comes from reflection, and not from its pages: a signature may be written years after its
 * method, and is often corrected. Parameters and plain constants are left out for the same reason.
 */
import { type ApiMember, type ApiNamespace, encodeApi } from '../../src/model/api.ts'
import type { Scope } from '../../src/model/paths.ts'
import type { Registry } from '../../src/model/registry.ts'
import { coreNamespace } from '../languages/core/core.ts'
import { ancestorsOf, RubyRelease } from '../languages/core/rubies.ts'

export function apiOfRuby({ gem, namespaces }: Registry): string {
  const onPages = new Set(namespaces.flatMap(({ path, methods }) => [path, ...methods.map((method) => method.path)]))
  const standingOf = (path: string) => (onPages.has(path) ? {} : ({ internal: true, unlisted: true } as const))
  const lines = [...new RubyRelease(gem.version).contents()].map(([path, keys]) => ({
    path,
    namespace: { ...namespaceOf(path), ...standingOf(path) },
    members: [...keys].sort().map((key) => ({ ...memberOf(path, key), ...standingOf(path + key) })),
  }))
  return encodeApi(lines)
}

function namespaceOf(path: string): ApiNamespace {
  const { kind = 'class', superclass = null } = coreNamespace(path) ?? {}
  const chain = (start: string, scope: Scope): string[] =>
    ancestorsOf(start, scope).map((link) => link.path + (link.scope === 'class' ? '.' : '#'))
  const classChain = [...chain(path, 'class'), ...chain(kind === 'class' ? 'Class' : 'Module', 'instance')]
  return { kind, superclass, instanceChain: chain(path, 'instance'), classChain, mixins: [] }
}

function memberOf(owner: string, key: string): ApiMember {
  const method = coreNamespace(owner)
    ?.methods(key.startsWith('.') ? 'class' : 'instance')
    .get(key.slice(1))
  return { key, visibility: method?.visibility === 'public' ? undefined : method?.visibility }
}
