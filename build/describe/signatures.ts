/** The ways to call a method, as they read after its name: `(name = nil) {|tag| ... } ⇒ Array<Tag>`. */

import type { Docstring, Tag } from '../../src/model/docstring.ts'
import { escapeHtml, type Html, joinHtml, safe, splitTypes } from '../../src/model/html.ts'
import type { Param, Signature } from '../../src/model/registry.ts'
import { readSignature } from '../languages/comments/signature.ts'
import { namesIn, parseType } from '../languages/comments/types.ts'
import type { TypeText } from '../languages/declaration.ts'
import type { Context } from '../languages/markup/context.ts'
import { link } from '../languages/markup/elements.ts'
import type { DraftMethod } from '../resolve/program.ts'
import type { Description } from './description.ts'

const PREFIXES: Partial<Record<Param['kind'], string>> = { rest: '*', keyrest: '**', nokey: '**nil', block: '&' }

/** What the author wrote down comes before what the definition shows. */
export function signaturesOf(method: DraftMethod, description: Description, context: Context): Signature[] {
  const { overloads, callSeq } = description
  const typed = method.types.map(
    ({ text, takes, returns }): Signature => ({ origin: 'rbs', html: linkTypeText(text, context), takes, returns }),
  )
  const written = [
    ...overloads.map(({ signature, doc }) => overload(signature, doc, description.doc)),
    ...callSeq.map(
      (line): Signature => ({ origin: 'call-seq', html: escapeHtml(line), takes: [], returns: returnsOf(line) }),
    ),
    ...typed,
  ]
  return overloads.length > 0 || typed.length > 0 ? written : [...written, definition(method, description)]
}

export function linkTypeText(text: TypeText, context: Context): Html {
  // RBS spells most names from the top, which says nothing that their links do not.
  const nameHtml = (name: string): Html => link(context.links.object(name, true), escapeHtml(name.replace(/^::/, '')))
  return joinHtml(text.map((part) => (typeof part === 'string' ? escapeHtml(part) : nameHtml(part.type))))
}

function definition(method: DraftMethod, { doc, yields, args }: Description): Signature {
  const block = blockOf(doc, yields ?? method.yields?.join(', ') ?? null)
  const params = method.params.filter((param) => !block || param.kind !== 'block')
  const list = args?.replace(/^\((.*)\)$/, '$1') ?? paramsText(params)
  return {
    origin: 'definition',
    html: safe`${escapeHtml(parenthesised(list) + block)}${returnHtml(doc)}`,
    ...typesOf(doc),
  }
}

function overload(signature: string, doc: Docstring, outer: Docstring): Signature {
  const { params, tail } = readSignature(signature)
  const block = tail ? ` ${tail}` : blockOf(doc, null)
  const html = safe`${escapeHtml(parenthesised(params ?? '') + block)}${returnHtml(doc) || returnHtml(outer)}`
  return { origin: 'overload', html, ...typesOf({ ...doc, tags: [...doc.tags, ...outer.tags] }), doc }
}

const parenthesised = (list: string): string => list && `(${list})`
const tagsNamed = (doc: Docstring, name: string): Tag[] => doc.tags.filter(({ tag }) => tag === name)

function paramsText(params: Param[]): string {
  const texts = params.map(({ kind, name, default: value }) => {
    const shown = value?.replace(/\s+/g, ' ') ?? '…'
    if (kind === 'opt') return `${name ?? 'arg'} = ${shown}`
    if (kind === 'key') return `${name}: ${shown}`
    if (kind === 'keyreq') return `${name}:`
    const prefix = PREFIXES[kind]
    return prefix ? prefix + (name?.replace(/^[*&]+$/, '') ?? '') : (name ?? 'arg')
  })
  return texts.join(', ').replace(/(?<=^|, )\*, \*\*, &$/, '...')
}

/** `yielded` is null if the code has no `yield`. */
function blockOf(doc: Docstring, yielded: string | null): string {
  const [tag] = tagsNamed(doc, 'yield')
  const named = tagsNamed(doc, 'yieldparam').map(({ name }) => name ?? '_')
  const names = tag?.types?.join(', ') || named.join(', ') || yielded?.replace(/\s+/g, ' ')
  if (names) return ` {|${names}| ... }`
  return tag || yielded !== null ? ' { ... }' : ''
}

/** `[String, nil]` reads `String?`. */
function returnHtml(doc: Docstring): Html {
  const tags = tagsNamed(doc, 'return')
  const types = new Set(tags.flatMap(({ typesHtml }) => (typesHtml ? splitTypes(typesHtml) : [])))
  if (types.size === 0) return ''
  const optional = types.size === 2 && types.delete(safe`nil`)
  return safe` ⇒ ${joinHtml([...types], ', ')}${optional ? safe`?` : ''}`
}

function typesOf(doc: Docstring): Pick<Signature, 'takes' | 'returns'> {
  const named = (tag: string): string[] => [
    ...new Set(tagsNamed(doc, tag).flatMap(({ types = [] }) => types.flatMap((type) => namesIn(parseType(type))))),
  ]
  return { takes: named('param'), returns: named('return') }
}

function returnsOf(callSeq: string): string[] {
  const arrow = callSeq.lastIndexOf('->')
  return arrow < 0 ? [] : namesIn(parseType(callSeq.slice(arrow + 2)))
}
