import { joinLists } from '../../../src/model/columns.ts'
import { itemOpeningsIn } from '../../../src/model/html.ts'
import type { NameColumns } from '../../../src/model/name-index.ts'
import type { Row } from './rows.ts'
import type { Subject } from './subjects.ts'

const OPTION = /^\s*(?::([a-z_]\w*)|([a-z_]\w*):(?!\S))/

/** The rows by the options that they take. */
export function optionColumns(rows: Row[]): Required<Pick<NameColumns, 'options' | 'optioned'>> {
  const takers = new Map<string, number[]>()
  rows.forEach(({ subject, alternate }, row) => {
    if (alternate || subject.methods.length === 0 || subject.standing > 1) return
    for (const option of optionsOf(subject)) if (!takers.get(option)?.push(row)) takers.set(option, [row])
  })
  return { options: `${['', ...takers.keys()].join('\n')}\n`, optioned: joinLists([...takers.values()]) }
}

/** Keyword parameters, `@option` tags, and the items of a comment's lists that start as `:name` or `name:`. */
function optionsOf({ methods, texts }: Subject): Set<string> {
  const keywords = methods.flatMap(({ params }) => params.filter(({ kind }) => kind === 'key' || kind === 'keyreq'))
  const tagged = texts.flatMap(({ tags }) => tags.map(({ key }) => /\w+/.exec(key ?? '')?.[0]))
  const listed = texts.flatMap(({ html }) => itemOpeningsIn(html).map((item) => OPTION.exec(item)?.slice(1).join('')))
  return new Set([...keywords.map(({ name }) => name), ...tagged, ...listed].flatMap((name) => name ?? []))
}
