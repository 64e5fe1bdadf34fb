/** The methods of String that search it with a pattern. */
import { type Match, nameIn, toText, type Value } from '../values.ts'
import type { Builtin, Given } from './builtins.ts'
import { allMatches, noteMatch, subjectOf } from './patterns.ts'

/** Undefined where the pattern cannot be tried on that text. */
function occurrences(text: string, pattern: Value): Match[] | undefined {
  if (pattern instanceof RegExp) return subjectOf(text) === undefined ? undefined : allMatches(pattern, text)
  const literal = nameIn(pattern)?.replace(/\W/g, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`)
  return literal === undefined || literal.length > 1000 ? undefined : allMatches(new RegExp(literal), text)
}

function replacementFor(found: Match, { args: [, replacement], yields, frame }: Given): string {
  noteMatch(found, frame)
  if (replacement instanceof Map)
    return toText(replacement.has(found.groups[0]) ? replacement.get(found.groups[0]) : null)
  if (typeof replacement !== 'string') return toText(yields?.(found.groups[0]))
  return replacement.replace(/\\(?:(\d)|k<(\w+)>)/g, (_, number, name) => toText(found.group(name ?? Number(number))))
}

export const substitute =
  (everywhere: boolean): Builtin<string> =>
  (text, given) => {
    const [pattern, replacement] = given.args
    // Generated code is often squeezed onto one line, which changes nothing that it defines.
    if (/\bdef\s/.test(text) && (pattern === '\n' || pattern instanceof RegExp) && /^[; ]*$/.test(toText(replacement)))
      return text
    const all = occurrences(text, pattern)
    if (!all || (typeof replacement !== 'string' && !(replacement instanceof Map) && !given.yields)) return undefined
    given.machine.spend(all.length >> 2)
    let [result, done] = ['', 0]
    for (const found of everywhere ? all : all.slice(0, 1)) {
      const written = replacementFor(found, given)
      given.machine.spend(1 + (written.length >> 4))
      result += text.slice(done, found.start) + written
      done = found.end
    }
    return result + text.slice(done)
  }

export const scan: Builtin<string> = (text, { args: [pattern], yields, frame }) => {
  const items = occurrences(text, pattern)?.map((found) => {
    const item = found.groups.length > 1 ? found.groups.slice(1) : found.groups[0]
    noteMatch(found, frame)
    yields?.(item)
    return item
  })
  return items && yields ? text : items
}
