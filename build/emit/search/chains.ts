import { joinLists } from '../../../src/model/columns.ts'
import { callOrder, givenBy, type Inheritance } from '../../../src/model/inheritance.ts'
import type { Member, Outline } from '../../../src/model/members.ts'
import type { NameColumns } from '../../../src/model/name-index.ts'
import type { Namespace } from '../../../src/model/registry.ts'
import { Numbering } from './numbering.ts'
import type { Row } from './rows.ts'

type Chains = Pick<NameColumns, 'chains' | 'groups'>

/** The call order of each owner. What one ancestor gives is mostly the same for all its heirs, and is stored once. */
export function chainsOf(namespaces: Namespace[], rows: Row[], owners: string[]): Chains {
  const outlines = new Map<string, Outline>()
  const rowsByKey = new Map<string, number>()
  rows.forEach(({ named: { owner }, member }, row) => {
    if (!member) return
    if (!outlines.has(owner)) outlines.set(owner, { path: owner, members: [] })
    outlines.get(owner)?.members.push(member)
    rowsByKey.set(keyOf(member), row)
  })

  const groups: number[][] = []
  const numbering = new Numbering()
  const known = new WeakMap<Member[], number>()
  const groupOf = ({ owner, members }: Inheritance): number => {
    const earlier = known.get(members)
    if (earlier !== undefined) return earlier
    const group: number[] = []
    for (const member of members) {
      const row = rowsByKey.get(keyOf(member)) ?? 0
      // An includer already has a module function, under the row that is listed.
      const twice = rows[row]?.alternate && owner.relation !== 'self' && member.labels.includes('mod_func')
      if (!twice) group.push(2 * row + Number(member.section.startsWith('class')))
    }
    const number = numbering.of(group.join())
    groups[number] = group
    known.set(members, number)
    return number
  }

  const byPath = new Map(namespaces.map((namespace) => [namespace.path, namespace]))
  const chains = owners.map((path) => {
    const namespace = byPath.get(path)
    return namespace ? [...callOrder(namespace, outlines), ...givenBy(namespace, outlines)].map(groupOf) : []
  })
  return { chains: joinLists(chains), groups: joinLists(groups) }
}

/** An address tells members apart, except that `initialize` shares its own with `new`. */
const keyOf = ({ name, address }: Member): string => (name === 'initialize' ? `initialize ${address}` : address)
