import { joinLists } from '../../../src/model/columns.ts'
import type { Tag } from '../../../src/model/docstring.ts'
import { fold, type NameColumns } from '../../../src/model/name-index.ts'
import { memoised } from '../../base/memoised.ts'
import type { Row } from './rows.ts'

const ROLES = new Map([
  ['param', 'takes'],
  ['return', 'returns'],
  ['raise', 'raises'],
])

/** Every name in a type counts, so `Array<Tag>` is found as an Array and as a Tag. */
const TYPE_NAME = /#?[\p{L}_][\p{L}\p{N}_]*(?:::[\p{L}\p{N}_]+)*/gu

/** The rows by what their tags and signatures say that they take, return and raise. */
export function typeColumns(rows: Row[]): Pick<NameColumns, 'types' | 'typed'> {
  const typed = new Map<string, number[]>()
  const listsOf = memoised((key) => {
    const role = key.slice(0, key.indexOf(':') + 1)
    return (fold(key.slice(role.length)).match(TYPE_NAME) ?? []).map((name) => {
      const list = typed.get(role + name) ?? []
      typed.set(role + name, list)
      return list
    })
  })
  const add = (row: number, role: string | undefined, types: string[] | undefined): void => {
    if (!role || !types?.length) return
    for (const list of listsOf(`${role}:${types.join()}`)) if (list.at(-1) !== row) list.push(row)
  }
  const addTags = (row: number, tags: Tag[]): void => {
    for (const { tag, types } of tags) add(row, ROLES.get(tag), types)
  }

  rows.forEach(({ subject }, row) => {
    for (const { doc, signatures } of subject.methods) {
      addTags(row, doc.tags)
      for (const signature of signatures) {
        add(row, 'takes', signature.takes)
        add(row, 'returns', signature.returns)
        if (signature.doc) addTags(row, signature.doc.tags)
      }
    }
  })
  return { types: [...typed.keys()].join('\n'), typed: joinLists([...typed.values()]) }
}
