/** What is said of a namespace or a member, in Markdown and in the terminal alike. */
import type { Docstring, Place, Reference } from '../model/docstring.ts'
import { textOf } from '../model/html.ts'
import { callOrder, givenBy } from '../model/inheritance.ts'
import {
  type Detail,
  detailsOf,
  type Member,
  nameWithSigil,
  type Outline,
  SECTIONS,
  type Section,
} from '../model/members.ts'
import type { Method, MixinKind, Namespace, Signature } from '../model/registry.ts'
import { remarksOn, wordsForFiles } from '../model/remarks.ts'
import { type Block, bullets, code, emphasis, heading, type Inline, link, paragraph, withCommas } from './blocks.ts'
import { inlinesOf } from './from-html.ts'
import { docstringBlocks } from './tags.ts'

const SECTION_TITLES: Record<Section, string> = {
  constant: 'Constants',
  'class-attribute': 'Class attributes',
  'class-method': 'Class methods',
  'instance-attribute': 'Instance attributes',
  'instance-method': 'Instance methods',
}

const MIXIN_TITLES: [MixinKind, string][] = [
  ['prepended', 'Prepends'],
  ['included', 'Includes'],
  ['extended', 'Extends'],
]

/** A namespace with all its own members but the nodoc ones, each section's filled in by `describe`. */
export function namespaceBlocks(namespace: Namespace, describe: (details: Detail[]) => Block[]): Block[] {
  const details = detailsOf(namespace).filter(({ member }) => isShown(member))
  const sections = SECTIONS.flatMap((section) => {
    const own = details.filter(({ member }) => member.section === section)
    return own.length > 0 ? [heading(2, SECTION_TITLES[section]), ...describe(own)] : []
  })
  return [
    heading(1, `${namespace.kind} ${namespace.path}`),
    relationships(namespace),
    ...docstringBlocks(namespace.doc, 1),
    ...sections,
  ]
}

/** What its hooks give to a class that includes it, and then the names that each ancestor gives, in call order. */
export function relativesBlocks(namespace: Namespace, outlines: ReadonlyMap<string, Outline>): Block[] {
  const given = givenBy(namespace, outlines).flatMap(({ owner, members }) => {
    const shown = members.filter(isShown)
    return shown.length > 0
      ? [paragraph(reference(owner), ` (${owner.relation}):`), bullets(shown.map(summaryBlocks))]
      : []
  })
  const inherited = callOrder(namespace, outlines).flatMap(({ owner, members }) => {
    const names = members.filter(isShown).map((member) => code(nameWithSigil(member)))
    if (owner.relation === 'self' || names.length === 0) return []
    return [[paragraph(reference(owner), ` (${owner.relation}): `, ...withCommas(names))]]
  })
  return [
    ...(given.length > 0 ? [heading(2, 'Given to includers'), ...given] : []),
    ...(inherited.length > 0 ? [heading(2, 'Inherited'), bullets(inherited)] : []),
  ]
}

/** A member in one line. */
export function summaryBlocks(member: Member): Block[] {
  const line: Inline[] = [code(nameWithSigil(member))]
  if (member.labels.length > 0) line.push(' ', emphasis(`(${member.labels.join(', ')})`))
  if (member.summary) line.push(': ', ...inlinesOf(member.summary))
  return [paragraph(...line)]
}

/** One member in full, under a heading of the given level. `owner` goes before its name there. */
export function memberBlocks({ member, object, writer }: Detail, level: number, owner = ''): Block[] {
  const name = nameWithSigil(member)
  const title = owner + (owner && object.kind === 'constant' ? '::' : '') + name
  const facts = paragraph(emphasis([...member.labels, object.implementation?.path ?? placeOf(object.place)].join(', ')))
  const doc = writer && !object.doc.html && object.doc.tags.length === 0 ? writer.doc : object.doc
  if (object.kind === 'constant') {
    return [heading(level, code(title + textOf(member.signature))), facts, ...docstringBlocks(doc, level)]
  }

  const callSeq = object.signatures.filter(({ origin }) => origin === 'call-seq')
  const signatures =
    callSeq.length > 0 ? [...callSeq, ...object.signatures.filter(({ origin }) => origin === 'rbs')] : object.signatures
  const simple = signatures.length === 1 && callSeq.length === 0 && !signatures[0]?.doc
  return [
    heading(level, code(simple ? title + textOf(member.signature) : title)),
    facts,
    ...(simple ? [] : [bullets(signatures.map((signature) => signatureBlocks(name, signature, level)))]),
    ...remarks(object, doc),
    ...docstringBlocks(doc, level),
  ]
}

function signatureBlocks(name: string, { origin, html, doc }: Signature, level: number): Block[] {
  const line = paragraph(code((origin === 'call-seq' ? '' : name) + textOf(html)))
  return doc ? [line, ...docstringBlocks(doc, level)] : [line]
}

function remarks(method: Method, doc: Docstring): Block[] {
  return remarksOn(method, doc).map(([words, name]) => paragraph(words, ...(name ? [' ', reference(name)] : []), '.'))
}

function relationships({ superclass, mixins, places, require, implementation }: Namespace): Block {
  const files = [...new Set(places.map(({ file }) => file))]
  const rows: [string, Inline[]][] = [
    ['Needs', require ? [code(`require '${require}'`)] : []],
    ['Inherits', superclass ? [reference(superclass)] : []],
  ]
  for (const [kind, title] of MIXIN_TITLES) rows.push([title, mixins.filter((m) => m.kind === kind).map(reference)])
  rows.push(implementation ? ['Defined in', [reference(implementation)]] : [`${wordsForFiles(files)} in`, files])
  const filled = rows.filter(([, items]) => items.length > 0)
  return bullets(filled.map(([title, items]) => [{ kind: 'paragraph', content: [`${title}: `, ...withCommas(items)] }]))
}

const isShown = (member: Member): boolean => !member.labels.includes('nodoc')
const placeOf = ({ file, line }: Place): string => `${file}:${line}`
const reference = ({ path, address }: Reference): Inline => link(address, code(path))
