import type { Inheritance } from '../model/inheritance.ts'
import { type Member, scopeOf } from '../model/members.ts'
import { compareNames } from '../model/paths.ts'
import type { Ancestor } from '../model/registry.ts'
import { matchName } from './matching.ts'
import { isTooLong, type Pattern, parseQuery, patternOf } from './query.ts'
import type { Mark } from './results.ts'

export interface TocHit {
  owner: Ancestor
  member: Member
  marks: Mark[]
}

/** The members of a page whose names match, best first. Those of one name stay in call order. */
export function searchToc(inheritances: Inheritance[], text: string): TocHit[] {
  if (isTooLong(text)) return []
  const query = parseQuery(text)
  const pattern = patternOf(query.call?.name ?? query.name, true)
  const found = inheritances.flatMap(({ owner, members }) =>
    members.flatMap((member) => {
      const match = matchMember(member, pattern)
      return match ? [{ owner, member, ...match }] : []
    }),
  )
  found.sort((a, b) => a.tier - b.tier || compareNames(a.member.name, b.member.name))
  return found.map(({ owner, member, marks }) => ({ owner, member, marks }))
}

function matchMember({ name, path, section, labels }: Member, pattern: Pattern): ReturnType<typeof matchName> {
  if (pattern.needle === 'initialize' && labels.includes('constructor') && path.endsWith('#initialize')) {
    return { tier: 0, marks: [] }
  }
  if (pattern.scope && (section === 'constant' || scopeOf(section) !== pattern.scope)) return null
  const asWriter = pattern.needle.endsWith('=') && labels.includes('rw') && !name.endsWith('=')
  return matchName(asWriter ? `${name}=` : name, pattern)
}
