/** A UML class diagram in Graphviz's language. */
import { escapeHtml, textOf } from '../../../src/model/html.ts'
import { type Member, nameWithSigil, outlineOf } from '../../../src/model/members.ts'
import { splitConstantPath } from '../../../src/model/paths.ts'
import type { Namespace, Registry } from '../../../src/model/registry.ts'

const SETTINGS = [
  'graph [rankdir=RL, fontname=Helvetica, fontsize=11, labeljust=l, style=rounded, color=gray70]',
  'node [shape=plain, fontname=Helvetica, fontsize=11]',
  'edge [arrowhead=empty, fontname=Helvetica, fontsize=9]',
]

const MIXIN_LABELS = { included: '«include»', prepended: '«prepend»', extended: '«extend»' }
const LONGEST_MEMBER = 80

/** Nesting is drawn as boxes within boxes. With `full`, each class lists its members. */
export function exportDot({ gem, namespaces }: Registry, full: boolean): string {
  const known = new Set(namespaces.map(({ path }) => path))
  const nested = new Map<string | null, Namespace[]>()
  for (const namespace of namespaces) {
    const { owner } = splitConstantPath(namespace.path)
    const key = owner !== null && known.has(owner) ? owner : null
    nested.set(key, nested.get(key) ?? [])
    nested.get(key)?.push(namespace)
  }

  const draw = (namespace: Namespace, name: string): string[] => {
    const box = node(namespace.path, name, namespace.kind, full ? compartments(namespace) : [])
    const children = nested.get(namespace.path)?.flatMap((child) => draw(child, splitConstantPath(child.path).name))
    if (!children) return [box]
    return block(`subgraph ${quoted(`cluster ${namespace.path}`)}`, [`label=<${label(name)}>`, box, ...children])
  }
  const inside = (nested.get(null) ?? []).flatMap((namespace) => draw(namespace, namespace.path))
  const statements = [...SETTINGS, ...inside, ...outsiders(namespaces, known), ...namespaces.flatMap(edges)]
  return `${block(`digraph ${quoted(`${gem.name} ${gem.version}`)}`, statements).join('\n')}\n`
}

/** The superclasses and mixins that other gems, or Ruby, define. */
function outsiders(namespaces: Namespace[], known: Set<string>): string[] {
  const kinds = new Map<string, Namespace['kind']>()
  for (const namespace of namespaces) {
    const superclass = superclassOf(namespace)
    if (superclass) kinds.set(superclass, 'class')
    for (const { path } of namespace.mixins) kinds.set(path, 'module')
  }
  return [...kinds].filter(([path]) => !known.has(path)).map(([path, kind]) => node(path, path, kind, [], 'gray50'))
}

function edges(namespace: Namespace): string[] {
  const to = (path: string): string => `${quoted(namespace.path)} -> ${quoted(path)}`
  const superclass = superclassOf(namespace)
  const mixins = namespace.mixins.map(({ path, kind }) => `${to(path)} [style=dashed, label="${MIXIN_LABELS[kind]}"]`)
  return superclass ? [to(superclass), ...mixins] : mixins
}

/** An arrow to Object would say nothing. */
function superclassOf({ superclass }: Namespace): string | null {
  return superclass && superclass.path !== 'Object' ? superclass.path : null
}

/** Constants and attributes, then methods, as UML has them. */
function compartments(namespace: Namespace): string[] {
  const members = outlineOf(namespace).members.filter(({ labels }) => !labels.includes('nodoc'))
  const methods = members.filter(({ section }) => section.endsWith('method'))
  const state = members.filter(({ section }) => !section.endsWith('method'))
  return [state, methods].filter((group) => group.length > 0).map((group) => group.map(memberLine).join(''))
}

function memberLine(member: Member): string {
  const visibility = member.labels.includes('private') ? '−' : member.labels.includes('protected') ? '#' : '+'
  const text = nameWithSigil(member) + (member.section.endsWith('method') ? textOf(member.signature) : '')
  const letters = [...text]
  const short = letters.length > LONGEST_MEMBER ? `${letters.slice(0, LONGEST_MEMBER).join('')}…` : text
  return `${visibility} ${label(short)}<br align="left"/>`
}

function node(path: string, name: string, kind: Namespace['kind'], rows: string[], color = 'black'): string {
  const title = `<td>${kind === 'module' ? '«module»<br/>' : ''}<b>${label(name)}</b></td>`
  const cells = [title, ...rows.map((row) => `<td align="left">${row}</td>`)].map((cell) => `<tr>${cell}</tr>`)
  const table = `<table border="0" cellborder="1" cellspacing="0" cellpadding="5">${cells.join('')}</table>`
  return `${quoted(path)} [color=${color}, fontcolor=${color}, label=<${table}>]`
}

function block(opening: string, statements: string[]): string[] {
  return [`${opening} {`, ...statements.map((statement) => `  ${statement}`), '}']
}

/** Graphviz reads a label as XML, and then expands escapes such as `\N` in it. */
function label(text: string): string {
  return escapeHtml(plain(text)).replaceAll('\\', '\\\\').replaceAll(']', '&#93;')
}

function quoted(id: string): string {
  return `"${plain(id).replace(/["\\]/g, '\\$&')}"`
}

/** Without what XML forbids. */
function plain(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
}
