import { posix } from 'node:path'
import { methodAnchor, withAnchor } from '../../../src/model/addresses.ts'
import { type Member, type Outline, scopeOf } from '../../../src/model/members.ts'
import type { Named } from '../../../src/model/name-index.ts'
import { compareText, methodPath } from '../../../src/model/paths.ts'
import { borrowedSubjects, namedMember, type Subject } from './subjects.ts'

/** One row of the name index. */
export interface Row {
  named: Named
  member: Member | null
  subject: Subject
  /** True for a name that finds what is listed under another. */
  alternate: boolean
  /** Lower is better. */
  rank: number
}

/** How much weight each character of a name costs: of two names that start alike, the shorter is the likelier. */
const LENGTH_COST = 0.1

/** The subjects, the members that are inherited from other gems, and the other names of both, best first. */
export function rowsOf(subjects: Subject[], borrowed: Outline[]): Row[] {
  const all = subjects.concat(borrowed.flatMap(borrowedSubjects))
  const paths = new Set(all.map(({ named }) => named.path))
  const rows: Row[] = []
  for (const subject of all) {
    rows.push(rowOf(subject, subject.named, subject.member))
    if (subject.named.kind === 'document') rows.push(...fileRows(subject))
    const other = subject.member && otherMember(subject.member, subject.named.owner, paths)
    if (other) rows.push(rowOf(subject, namedMember(other, subject.named.owner), other))
  }
  return rows.sort((a, b) => a.rank - b.rank)
}

/** The numbers of the rows, by name. */
export function alphabetically(rows: Row[]): number[] {
  const keys = rows.map(({ named: { name, path } }, row) => ({ row, folded: name.toLowerCase(), path }))
  return keys.sort((a, b) => compareText(a.folded, b.folded) || compareText(a.path, b.path)).map(({ row }) => row)
}

function rowOf(subject: Subject, named: Named, member: Member | null): Row {
  const rank = LENGTH_COST * named.name.length - subject.weight
  return { named, member, subject, alternate: named !== subject.named, rank }
}

/** A document is found by its file too, with its folders or without. */
function fileRows(subject: Subject): Row[] {
  const { named } = subject
  const names = new Set([posix.basename(named.path), named.path])
  names.delete(named.name)
  return [...names].map((name) => rowOf(subject, { ...named, name }, null))
}

/** The method that is shown as part of this member, if Ruby knows it by another name and it is not listed itself. */
function otherMember(member: Member, owner: string, listed: Set<string>): Member | null {
  const other = otherName(member)
  if (!other) return null
  const scope = scopeOf(other.section)
  const path = methodPath(owner, scope, other.name)
  if (path !== member.path && listed.has(path)) return null
  const page = member.address.slice(0, member.address.indexOf('#'))
  return { ...member, ...other, path, address: withAnchor(page, methodAnchor(scope, other.name)) }
}

function otherName({ name, path, section, labels }: Member): Pick<Member, 'name' | 'section'> | null {
  if (name === 'new' && path.endsWith('#initialize')) return { name: 'initialize', section: 'instance-method' }
  if (labels.includes('rw') && !name.endsWith('=')) return { name: `${name}=`, section }
  return labels.includes('mod_func') && section === 'class-method' ? { name, section: 'instance-method' } : null
}
