/** What a release's prose names: in links, in examples and in words set as code. */
import type { Address } from '../../../src/model/addresses.ts'
import type { Docstring } from '../../../src/model/docstring.ts'
import { addressesIn, type Html, rubyIn, safe } from '../../../src/model/html.ts'
import { matchesIn } from '../../../src/model/matches.ts'
import type { Document, Registry } from '../../../src/model/registry.ts'

export interface MentionedCall {
  /** As written, or empty. */
  receiver: string
  name: string
  /** The namespace in whose comments it stands, or empty for a document. */
  context: string
  count: number
}

export interface Mentions {
  /** One to a member counts for its page too. */
  links: Map<Address, number>
  /** As written. */
  constants: Map<string, number>
  calls: MentionedCall[]
}

/** What a mention counts for, where one in a comment counts for one. */
const IN_README = 3
const IN_GUIDE = 1.5
const IN_HISTORY = 0.1
const HISTORY = /change|history|news|release|upgrad|contribut/i

const STRING_OR_COMMENT = /"[^"\n]*"|'[^'\n]*'|# .*/g
const CONSTANT = /(?<![\w:])[A-Z]\w*(?:::[A-Z]\w*)*/g
const SENT = /[.#](?<=([\w:]{0,100}).)([a-z_]\w*[?!]?)/g
/** A bare word may be a variable, unless it stands alone or has arguments. */
const BARE = /^ *([a-z_]\w*[?!]?) *$|(?<![\w.#:@$])(?<!def )([a-z_]\w*[?!]?)(?=\(| [\w:"{])/gm

export function mentionsOf({ namespaces, documents }: Registry): Mentions {
  const links = new Map<Address, number>()
  const constants = new Map<string, number>()
  const calls = new Map<string, number>()

  const read = (html: Html, context: string, count: number): void => {
    const add = (counts: Map<string, number>, key: string) => counts.set(key, (counts.get(key) ?? 0) + count)
    for (const address of addressesIn(html)) {
      add(links, address)
      if (address.includes('#')) add(links, address.slice(0, address.indexOf('#')))
    }
    for (const written of rubyIn(html)) {
      const code = written.replace(STRING_OR_COMMENT, '""')
      for (const constant of new Set(code.match(CONSTANT))) add(constants, constant)
      for (const call of callsIn(code)) add(calls, `${call} ${context}`)
    }
  }
  const readComment = ({ html, tags, inheritedFrom }: Docstring, context: string): void => {
    if (inheritedFrom) return
    read(html, context, 1)
    for (const tag of tags) read(safe`${tag.html}${tag.typesHtml ?? ''}`, context, 1)
  }

  for (const document of documents) read(document.html, '', countOf(document))
  for (const { path, doc, methods } of namespaces) {
    readComment(doc, path)
    for (const method of methods) readComment(method.doc, path)
  }
  return { links, constants, calls: [...calls].map(callOf) }
}

const countOf = ({ readme, file }: Document): number =>
  readme ? IN_README : HISTORY.test(file) ? IN_HISTORY : IN_GUIDE

/** Each as its receiver, a space and its name. An example counts once for a call, however often it repeats it. */
function callsIn(code: string): Set<string> {
  const calls = new Set<string>()
  for (const [, receiver = '', name] of matchesIn(code, SENT)) calls.add(`${receiver} ${name}`)
  for (const [, alone, name] of matchesIn(code, BARE)) calls.add(` ${alone ?? name}`)
  return calls
}

function callOf([key, count]: [string, number]): MentionedCall {
  const [receiver = '', name = '', context = ''] = key.split(' ')
  return { receiver, name, context, count }
}
