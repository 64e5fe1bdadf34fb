import { splitConstantPath, splitMethodPath } from '../../src/model/paths.ts'
import type { Constant, Method, Namespace, Registry } from '../../src/model/registry.ts'

/** The object at a full path. A method or a constant may be inherited: this is the first that the registry has in the chain. */
export function lookup(registry: Registry, path: string): Namespace | Method | Constant | undefined {
  const namespaceAt = (wanted: string): Namespace | undefined => registry.namespaces.find((it) => it.path === wanted)
  const method = splitMethodPath(path)
  if (!method) {
    const { owner, name } = splitConstantPath(path)
    const chain = namespaceAt(owner ?? 'Object')?.instanceChain ?? []
    const constants = chain.flatMap((ancestor) => namespaceAt(ancestor.path)?.constants ?? [])
    return namespaceAt(path) ?? constants.find((constant) => constant.name === name)
  }

  const receiver = namespaceAt(method.owner)
  for (const ancestor of (method.scope === 'class' ? receiver?.classChain : receiver?.instanceChain) ?? []) {
    const namespace = namespaceAt(ancestor.path)
    const scope = ancestor.singleton ? 'class' : 'instance'
    const found = namespace?.methods.find((it) => it.name === method.name && it.scope === scope)
    if (found || namespace?.undefines.some((it) => it.name === method.name && it.scope === scope)) return found
  }
  return undefined
}
