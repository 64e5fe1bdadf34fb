import { documentAddress, namespaceAddress } from '../../../src/model/addresses.ts'
import { type Docstring, findTag, NO_DOCSTRING } from '../../../src/model/docstring.ts'
import type { Html } from '../../../src/model/html.ts'
import { detailsOf, type Member, type Outline } from '../../../src/model/members.ts'
import type { Named } from '../../../src/model/name-index.ts'
import { splitConstantPath } from '../../../src/model/paths.ts'
import type { Constant, Document, Method, Namespace, Registry } from '../../../src/model/registry.ts'
import { briefOf } from '../pages.ts'
import { type Usage, usageOf } from './usage.ts'

/** One thing of the release that a search can find, with all that is indexed of it. */
export interface Subject {
  named: Named
  /** From 0 to 3, best first. */
  standing: number
  /** How likely it is to be what is meant, its standing included. One more is twice as likely. */
  weight: number
  summary: Html
  /** What is written about it. */
  texts: Pick<Docstring, 'html' | 'tags'>[]
  /** The methods behind it: two for an attribute that reads and writes. */
  methods: Method[]
  /** Null for a namespace or a document. */
  member: Member | null
}

/** A class is likelier to be meant than a method of its name. */
const NAMESPACE_BONUS = 3
/** Little is written of an exception, but whoever has met one looks it up. */
const EXCEPTION_BONUS = 4
/** A method that only delegates, or shows another's comment, comes after that other. */
const ECHO_COST = 5
const DOCUMENT_WEIGHT = 5
/** What each standing takes from a weight. */
const STANDING_COSTS = [0, 2, 8, 11]
/** What is inherited from another gem comes after most that the gem has itself. */
const BORROWED_WEIGHT = -2

export function subjectsOf(registry: Registry): Subject[] {
  const usage = usageOf(registry)
  return [
    ...registry.namespaces.map((namespace) => namespaceSubject(namespace, usage)),
    ...registry.namespaces.flatMap((namespace) => memberSubjects(namespace, usage)),
    ...registry.documents.map(documentSubject),
  ]
}

export function namedMember({ name, path, address, section, labels }: Member, owner: string): Named {
  return { kind: section, name, owner, path, address, labels }
}

function namespaceSubject(namespace: Namespace, usage: Usage): Subject {
  const { path, doc } = namespace
  const brief = briefOf(namespace)
  const { owner, name } = splitConstantPath(path)
  const labels = (['private', 'deprecated', 'nodoc'] as const).filter((label) => brief[label])
  const named = { kind: brief.kind, name, owner: owner ?? '', path, address: namespaceAddress(path), labels }
  const standing = standingOf(named, isWritten(doc), isInternal(doc))
  const weight = usage.ofNamespace(path) + NAMESPACE_BONUS + (namespace.exception ? EXCEPTION_BONUS : 0)
  return { named, ...ranked(standing, weight), summary: doc.summaryHtml, texts: [doc], methods: [], member: null }
}

function memberSubjects(namespace: Namespace, usage: Usage): Subject[] {
  return detailsOf(namespace).map(({ member, object, writer }) => {
    const named = namedMember(member, namespace.path)
    const methods = object.kind === 'constant' ? [] : writer ? [object, writer] : [object]
    const texts = textsOf(object, writer)
    const documented = member.aliasOf !== undefined || texts.some(isWritten)
    const standing = standingOf(named, documented, namespace.nodoc || isInternal(object.doc))
    const isEcho = object.doc.inheritedFrom || (object.kind === 'method' && object.delegation && !documented)
    const own = isEcho ? usage.ofMember(member, NO_DOCSTRING) - ECHO_COST : usage.ofMember(member, object.doc)
    const weight = usage.ofNamespace(namespace.path) + own
    return { named, ...ranked(standing, weight), summary: member.summary, texts, methods, member }
  })
}

export function borrowedSubjects({ path, members }: Outline): Subject[] {
  return members.map((member) => {
    const named = namedMember(member, path)
    const standing = standingOf(named, member.summary !== '', false)
    return { named, ...ranked(standing, BORROWED_WEIGHT), summary: member.summary, texts: [], methods: [], member }
  })
}

function ranked(standing: number, weight: number): Pick<Subject, 'standing' | 'weight'> {
  return { standing, weight: weight - (STANDING_COSTS[standing] ?? 0) }
}

/** A comment that is inherited is indexed where it was written. */
function textsOf(object: Method | Constant, writer: Method | undefined): Docstring[] {
  const texts = object.doc.inheritedFrom ? [] : [object.doc]
  if (writer && !writer.doc.inheritedFrom && writer.doc.html !== object.doc.html) texts.push(writer.doc)
  if (object.kind === 'method' && !object.doc.inheritedFrom)
    for (const { doc } of object.signatures) if (doc) texts.push(doc)
  return texts
}

function documentSubject({ file, title, html, readme }: Document): Subject {
  const address = documentAddress(file)
  const named: Named = { kind: 'document', name: title, owner: file, path: file, address, labels: [] }
  const weight = readme ? 2 * DOCUMENT_WEIGHT : DOCUMENT_WEIGHT
  return { named, standing: 0, weight, summary: '', texts: [{ html, tags: [] }], methods: [], member: null }
}

/** A member may have these from its namespace, with nothing written of its own. */
const INHERITED_TAGS = ['api', 'since']

const isWritten = ({ html, tags }: Docstring): boolean =>
  html !== '' || tags.some(({ tag }) => !INHERITED_TAGS.includes(tag))

const isInternal = (doc: Docstring): boolean => findTag(doc, 'api')?.text.trim() === 'private'

function standingOf({ labels }: Named, documented: boolean, internal: boolean): number {
  if (labels.includes('nodoc')) return 3
  // RDoc's `:doc:` says that a private method is part of the API.
  const isHidden = labels.includes('protected') || (labels.includes('private') && !labels.includes('doc'))
  if (internal || isHidden || labels.includes('deprecated')) return 2
  return documented ? 0 : 1
}
