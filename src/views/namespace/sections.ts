/** Sorts a namespace's members into the sections of its page. */
import type { Docstring } from '../../model/docstring.ts'
import type { Inheritance } from '../../model/inheritance.ts'
import { type Detail, type Member, SECTIONS, type Section } from '../../model/members.ts'
import { compareNames } from '../../model/paths.ts'
import type { Ancestor, Namespace } from '../../model/registry.ts'
import type { Listed } from '../../model/sheets.ts'
import { concealment } from '../badges.ts'

/** The members that a page shows in full, and those that it only lists. */
export interface Shown {
  details: readonly Detail[]
  others: Listed[]
}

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
  /** Where a class has several pages, its members on the others. */
  others: Listed[]
  inherited: OwnerSection[]
}

/** What one ancestor adds to a summary. */
export interface OwnerSection extends PageSection, Inheritance {}

export interface DetailSection extends PageSection {
  details: Detail[]
  others: Listed[]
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

const isConstructor = ({ member }: Listed): boolean => member.labels.includes('constructor')
const membersOf = (...lists: Listed[][]): Member[] => lists.flatMap((list) => list.map(({ member }) => member))

/** `order` is what the namespace inherits, and `gifts` what it passes on to its includers. */
export function summarySections(
  namespace: Namespace,
  { details, others: listed }: Shown,
  order: Inheritance[],
  gifts: Inheritance[],
): SummarySection[] {
  const owners = [
    ...order.map((one) => ({ ...one, title: RELATIONS[one.owner.relation] })),
    ...gifts.map((one) => ({ ...one, title: 'Given to Includers' })),
  ]
  const standard = SECTIONS.map((section): SummarySection => {
    const title = `${TITLES[section]} Summary`
    const belongs = ({ member }: Listed): boolean => member.section === section && member.group === undefined
    const [native, others] = [details.filter(belongs), listed.filter(belongs)]
    const anchor = sectionAnchor(title)
    const inherited = ownerSections(owners, section, anchor)
    const all = membersOf(native, others).concat(...inherited.map(({ members }) => members))
    return { title, anchor, native, others, inherited, concealment: concealment(all) }
  })
  return standard
    .toSpliced(1, 0, ...groupSections(namespace, { details, others: listed }))
    .filter(({ native, others, inherited }) => native.length + others.length + inherited.length > 0)
}

function groupSections({ groups }: Namespace, { details, others: listed }: Shown): SummarySection[] {
  const docs = new Map(groups.map(({ name, doc }) => [name, doc]))
  const names = new Set([...docs.keys(), ...[...details, ...listed].flatMap(({ member }) => member.group ?? [])])
  return [...names].map((name, index) => {
    const belongs = ({ member }: Listed): boolean => member.group === name
    const [native, others] = [details.filter(belongs), listed.filter(belongs)]
    const section = { title: name, anchor: `Group-${index + 1}`, concealment: concealment(membersOf(native, others)) }
    return { ...section, doc: docs.get(name), native, others, inherited: [] }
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

export function detailSections(shown: Shown): DetailSection[] {
  const sectionOf = (kind: string, belongs: (listed: Listed) => boolean): DetailSection => {
    const title = `${kind} Details`
    const [details, others] = [byName(shown.details.filter(belongs)), shown.others.filter(belongs)]
    return {
      title,
      anchor: sectionAnchor(title),
      details,
      others,
      concealment: concealment(membersOf(details, others)),
    }
  }
  const sections = SECTIONS.filter((section) => section !== 'constant').map((section) =>
    sectionOf(TITLES[section], (listed) => listed.member.section === section && !isConstructor(listed)),
  )
  return [sectionOf('Constructor', isConstructor), ...sections].filter(
    ({ details, others }) => details.length + others.length > 0,
  )
}

export const byName = <Item extends Listed>(items: Item[]): Item[] =>
  items.toSorted((a, b) => compareNames(a.member.name, b.member.name))
