/** Sorts a namespace's members into the sections of its page. */
import type { Docstring } from '../../model/docstring.ts'
import type { Inheritance } from '../../model/inheritance.ts'
import { type Detail, type Member, SECTIONS, type Section } from '../../model/members.ts'
import { compareNames } from '../../model/paths.ts'
import type { Ancestor, Namespace } from '../../model/registry.ts'
import { concealment } from '../badges.ts'

interface PageSection {
  title: string
  anchor: string
  /** The classes that hide it when the reader's settings hide all that it holds. */
  concealment: string
}

export interface SummarySection extends PageSection {
  /** The text of a `@group`. */
  doc?: Docstring
  native: Detail[]
  inherited: OwnerSection[]
}

/** What one ancestor adds to a summary. */
export interface OwnerSection extends PageSection, Inheritance {}

export interface DetailSection extends PageSection {
  details: Detail[]
}

const TITLES: Record<Section, string> = {
  constant: 'Constant',
  'class-attribute': 'Class Attribute',
  'class-method': 'Class Method',
  'instance-attribute': 'Instance Attribute',
  'instance-method': 'Instance Method',
}

/** `self` is here for what other gems define in a class that this one reopens. */
const RELATIONS: Record<Ancestor['relation'], string> = {
  self: 'Other Gems',
  inherited: 'Inherited',
  included: 'Included',
  extended: 'Extended',
  prepended: 'Prepended',
}

/** These have a capital letter, which the anchor of a gem's own heading never has. */
export const sectionAnchor = (title: string): string => title.replaceAll(' ', '-')

const isConstructor = ({ member }: Detail): boolean => member.labels.includes('constructor')
const membersOf = (details: Detail[]): Member[] => details.map(({ member }) => member)

/** `order` is what the namespace inherits, and `gifts` what it passes on to its includers. */
export function summarySections(
  namespace: Namespace,
  details: readonly Detail[],
  order: Inheritance[],
  gifts: Inheritance[],
): SummarySection[] {
  const owners = [
    ...order.map((one) => ({ ...one, title: RELATIONS[one.owner.relation] })),
    ...gifts.map((one) => ({ ...one, title: 'Given to Includers' })),
  ]
  const ungrouped = details.filter(({ member }) => member.group === undefined)
  const standard = SECTIONS.map((section): SummarySection => {
    const title = `${TITLES[section]} Summary`
    const native = ungrouped.filter(({ member }) => member.section === section)
    const anchor = sectionAnchor(title)
    const inherited = ownerSections(owners, section, anchor)
    const all = membersOf(native).concat(...inherited.map(({ members }) => members))
    return { title, anchor, native, inherited, concealment: concealment(all) }
  })
  return standard
    .toSpliced(1, 0, ...groupSections(namespace, details))
    .filter(({ native, inherited }) => native.length + inherited.length > 0)
}

function groupSections({ groups }: Namespace, details: readonly Detail[]): SummarySection[] {
  const docs = new Map(groups.map(({ name, doc }) => [name, doc]))
  const names = new Set([...docs.keys(), ...details.flatMap(({ member }) => member.group ?? [])])
  return [...names].map((name, index) => {
    const native = details.filter(({ member }) => member.group === name)
    const section = { title: name, anchor: `Group-${index + 1}`, concealment: concealment(membersOf(native)) }
    return { ...section, doc: docs.get(name), native, inherited: [] }
  })
}

function ownerSections(owners: (Inheritance & { title: string })[], section: Section, within: string): OwnerSection[] {
  const sections: OwnerSection[] = []
  for (const { owner, title, members: all } of owners) {
    const isNative = ({ address }: Member): boolean => owner.relation === 'self' && address.startsWith('/')
    const members = all.filter((member) => member.section === section && !isNative(member))
    if (members.length === 0) continue
    const anchor = `${within}-${sections.length + 1}`
    sections.push({ owner, members, title, anchor, concealment: concealment(members) })
  }
  return sections
}

export function detailSections(details: readonly Detail[]): DetailSection[] {
  const byName = details.toSorted((a, b) => compareNames(a.member.name, b.member.name))
  const ordinary = byName.filter((detail) => !isConstructor(detail))
  const sections = SECTIONS.filter((section) => section !== 'constant').map((section) => {
    const held = ordinary.filter(({ member }) => member.section === section)
    return detailSection(TITLES[section], held)
  })
  return [detailSection('Constructor', byName.filter(isConstructor)), ...sections].filter(
    (section) => section.details.length > 0,
  )
}

function detailSection(kind: string, details: Detail[]): DetailSection {
  const title = `${kind} Details`
  return { title, anchor: sectionAnchor(title), details, concealment: concealment(membersOf(details)) }
}
