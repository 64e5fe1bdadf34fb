/** rbs puts some methods where its types need them. This puts them where Ruby has them. */
import { coreNamespace } from '../../languages/core/core.ts'
import type { Declaration, TypeSignature } from '../../languages/declaration.ts'

/** The classes that rbs makes up. `ENV` and `ARGF` are lone objects, so their methods read as singleton methods. */
const STAND_INS = new Map([
  ['ENVClass', { path: 'ENV', isObject: true }],
  ['ARGFClass', { path: 'ARGF', isObject: true }],
  ['Random_Base', { path: 'Random', isObject: false }],
  ['Random_Formatter', { path: 'Random::Formatter', isObject: false }],
])

const standInAt = (path: string) => STAND_INS.get(path.replace(/^(?:::)?RBS::Unnamed::/, ''))
const isMadeUp = (path: string): boolean => /^RBS\b/.test(path)

export function withTrueOwners(declaration: Declaration): Declaration[] {
  if ('path' in declaration) {
    const { path, superclass = '' } = declaration
    const standIn = standInAt(path)
    if (standIn) return standIn.isObject ? [{ ...declaration, kind: 'module', path: standIn.path }] : []
    // Ruby's own word on a class's parent counts, and the world has that already.
    const isKnown = coreNamespace(path) !== undefined || standInAt(superclass) !== undefined
    return isMadeUp(path) ? [] : [isKnown ? { ...declaration, superclass: undefined } : declaration]
  }

  const standIn = standInAt(declaration.owner)
  const owner = standIn?.path ?? declaration.owner
  if (isMadeUp(owner)) return []
  if (declaration.kind === 'mixin') {
    if (standIn?.isObject) return [{ ...declaration, owner, how: 'extended' }]
    return standInAt(declaration.module) ? [] : [declaration]
  }
  if (declaration.kind === 'constant') {
    const isObject = owner === 'Object' && standInAt(`${declaration.name}Class`)?.isObject
    return isObject ? [] : [{ ...declaration, owner, types: declaration.types?.map(withTrueTypes) }]
  }
  if (declaration.kind !== 'method' && declaration.kind !== 'alias') return [declaration]

  const scope = standIn?.isObject ? 'class' : declaration.scope
  const isKernels = owner === 'Object' && scope === 'instance' && isOnlyInKernel(declaration.name)
  return [{ ...declaration, owner: isKernels ? 'Kernel' : owner, scope }]
}

function isOnlyInKernel(name: string): boolean {
  const [inObject, inKernel] = ['Object', 'Kernel'].map((path) => coreNamespace(path)?.methods('instance').has(name))
  return inKernel === true && !inObject
}

function withTrueTypes(signature: TypeSignature): TypeSignature {
  const text = signature.text.map((part) =>
    typeof part === 'string' ? part : { type: standInAt(part.type)?.path ?? part.type },
  )
  return { ...signature, text }
}
