import { ancestorPaths, asInherited } from '../../src/model/inheritance.ts'
import { type Member, mergeOutlines, type Outline, outlineOf } from '../../src/model/members.ts'
import type { Namespace, Registry } from '../../src/model/registry.ts'

/** Copies from the dependencies the members that these namespaces inherit, with links that lead back there. */
export function borrowOutlines(namespaces: Namespace[], dependencies: Registry[]): Outline[] {
  const wanted = new Set(namespaces.flatMap(ancestorPaths))
  const outlines = dependencies.flatMap(({ gem, namespaces: theirs }) => {
    const borrow = (member: Member): Member => asInherited(member, gem)
    return theirs
      .filter(({ path }) => wanted.has(path))
      .map((namespace) => ({ path: namespace.path, members: outlineOf(namespace).members.map(borrow) }))
  })
  return [...mergeOutlines(outlines).values()]
}
