/** How much of a release's interface is documented. */
import type { Docstring, Place } from '../../src/model/docstring.ts'
import { type Detail, detailsOf } from '../../src/model/members.ts'
import { compareText } from '../../src/model/paths.ts'
import type { Namespace, Registry } from '../../src/model/registry.ts'
import { SCHEMA_FILE } from '../languages/extensions.ts'

export const KINDS = ['module', 'class', 'constant', 'attribute', 'method'] as const

/** Something that ought to have a comment. */
export interface Subject extends Pick<Place, 'file' | 'line'> {
  path: string
  kind: (typeof KINDS)[number]
  documented: boolean
}

/** These pass from a namespace to its members, and so say nothing of any one of them. */
const PASSED_ON = ['api', 'since']

/** By place. Aliases and nodoc objects never count, and private or protected ones only if asked for. */
export function subjectsOf({ namespaces }: Registry, { all }: { all: boolean }): Subject[] {
  const subjects = namespaces
    .filter(({ nodoc, visibility, documentedAs }) => !nodoc && (all || (documentedAs ?? visibility) === 'public'))
    .flatMap((namespace) => {
      const details = detailsOf(namespace).filter((detail) => counts(detail, all))
      return [...namespaceSubject(namespace), ...details.map(memberSubject)]
    })
  return subjects.sort((a, b) => compareText(a.file, b.file) || a.line - b.line)
}

function counts({ member: { labels }, object }: Detail, all: boolean): boolean {
  // Rails writes the schema, so there is nowhere to comment on a column.
  if (object.aliasOf || labels.includes('nodoc') || SCHEMA_FILE.test(object.place.file)) return false
  return all || !(labels.includes('private') || labels.includes('protected'))
}

function namespaceSubject({ path, kind, doc, places: [place], synthetic }: Namespace): Subject[] {
  // Object is only where top-level methods are kept.
  if (!place || synthetic || path === 'Object') return []
  return [{ path, kind, file: place.file, line: place.line, documented: saysSomething(doc) }]
}

function memberSubject({ member, object, writer }: Detail): Subject {
  const docs = [object.doc, writer?.doc, ...(object.kind === 'method' ? object.signatures.map(({ doc }) => doc) : [])]
  return {
    path: object.path,
    kind: member.section.endsWith('attribute') ? 'attribute' : object.kind,
    file: object.place.file,
    line: object.place.line,
    documented: docs.some((doc) => doc && saysSomething(doc)),
  }
}

function saysSomething({ text, tags }: Docstring): boolean {
  return text.trim() !== '' || tags.some(({ tag }) => !PASSED_ON.includes(tag))
}
