import { inRelease } from '../../src/model/addresses.ts'
import { relink } from '../../src/model/html.ts'
import { ancestorPaths } from '../../src/model/inheritance.ts'
import { type Member, mergeOutlines, type Outline, outlineOf } from '../../src/model/members.ts'
import type { Namespace, Registry } from '../../src/model/registry.ts'

/** Copies from the dependencies the members that these namespaces inherit, with links that lead back there. */
export function borrowOutlines(namespaces: Namespace[], dependencies: Registry[]): Outline[] {
  const wanted = new Set(namespaces.flatMap(ancestorPaths))
  const outlines = dependencies.flatMap(({ gem, namespaces: theirs }) => {
    const qualify = (address: string): string => inRelease(gem, address)
    const borrow = (member: Member): Member => ({
      ...member,
      address: qualify(member.address),
      signature: relink(member.signature, qualify),
      summary: relink(member.summary, qualify),
    })
    return theirs
      .filter(({ path }) => wanted.has(path))
      .map((namespace) => ({ path: namespace.path, members: outlineOf(namespace).members.map(borrow) }))
  })
  return [...mergeOutlines(outlines).values()]
}
