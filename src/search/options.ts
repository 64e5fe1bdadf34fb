/** Finds methods by the name of an option that they take. */
import { listAt } from '../model/columns.ts'
import type { NameIndex } from '../model/name-index.ts'

/** `:dependent` and `dependent:` ask for an option and nothing else. */
export const optionIn = (name: string): string | undefined =>
  /^(?::(\w+)|(\w+):(?: .*)?)$/.exec(name)?.slice(1).join('')

/** Best first. */
export function rowsTaking({ options = '', optioned }: NameIndex, option: string): number[] {
  const at = /^\w+$/.test(option) ? options.indexOf(`\n${option}\n`) : -1
  if (at < 0 || !optioned) return []
  let line = 0
  for (let start = 0; start < at; start = options.indexOf('\n', start + 1)) line++
  return [...listAt(optioned, line)]
}
