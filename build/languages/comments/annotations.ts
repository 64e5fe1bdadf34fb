/** Takes inline RBS out of a comment. What it says after `--` is for readers, and stays as a tag or as prose. */
import { endOfIndented, fencedLines, indentOf, type Line, marginOf } from './lines.ts'
import type { WrittenTag } from './tags.ts'

/** `@rbs name: Type`, with any sigil before the name, or `@rbs generic T`. */
const LABELLED = /^ *@rbs +(?:([*&]*\w*) ?:(?!:)|generic +(?:unchecked +)?(?:in +|out +)?(\w+))/
/** These describe something other than the object below. */
const UNRELATED = /^ *@rbs(?:!| +(?:self\.)?@)/
const REMARK = /(?:^| )--(?: |$)/
/** `#: Type`, but not `#:nodoc:`; or the type arguments of a superclass or a mixin, as in `#[String]`. */
const SIGNATURE = /^:(?![\w-]+:(?!:))|^\[.*\]$/

export function takeAnnotations(lines: Line[]): { lines: Line[]; tags: WrittenTag[] } {
  const tags: WrittenTag[] = []
  if (!lines.some(({ text }) => text.includes('@rbs') || SIGNATURE.test(text))) return { lines, tags }
  const fenced = fencedLines(lines)
  const margin = marginOf(lines.filter((line) => indentOf(line) > 0))
  const kept: Line[] = []
  for (let at = 0, line = lines[0]; line; line = lines[++at]) {
    const isTagged = /^ *@rbs\b/.test(line.text) && indentOf(line) <= margin + 1
    if (fenced.has(line) || !(isTagged || SIGNATURE.test(line.text))) {
      kept.push(line)
      continue
    }
    const end = isTagged ? endOfIndented(lines, at) : at + 1
    const remark = UNRELATED.test(line.text) ? [] : remarkIn(lines.slice(at, end))
    const [label, name = '', variable] = LABELLED.exec(line.text) ?? []
    if (label && remark.length > 0) tags.push(tagOf(variable ?? name, remark))
    else kept.push(...remark.map(({ text, number }) => ({ text: ` ${text}`, number })))
    at = end - 1
  }
  return { lines: kept, tags }
}

function remarkIn(lines: Line[]): Line[] {
  const start = lines.findIndex(({ text }) => REMARK.test(text))
  const [first, ...more] = start < 0 ? [] : lines.slice(start)
  if (!first) return []
  const opening = { ...first, text: first.text.slice(first.text.search(REMARK)).replace(REMARK, '') }
  return [opening, ...more].map((line) => ({ ...line, text: line.text.trim() })).filter(({ text }) => text)
}

function tagOf(name: string, lines: Line[]): WrittenTag {
  const said = { text: lines.map(({ text }) => text).join('\n'), lines, annotation: true }
  if (name === 'return') return { tag: 'return', ...said }
  return name.startsWith('&')
    ? { tag: 'yield', ...said }
    : { tag: 'param', name: name.replace(/^\*+(?=\w)/, ''), ...said }
}
