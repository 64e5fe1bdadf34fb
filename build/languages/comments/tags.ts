import type { Tag } from '../../../src/model/docstring.ts'
import { closingBracket } from './brackets.ts'
import { dedent, joinLines, type Line, trimLines } from './lines.ts'
import { takeNameAndTypes, takeTypes } from './tag-parts.ts'
import type { TagShape } from './tag-table.ts'

/** A tag taken apart, with nothing linked or rendered yet. */
export interface WrittenTag extends Pick<Tag, 'tag' | 'name' | 'types' | 'text' | 'key' | 'default'> {
  /** Its first line, without `@name`, and those that go on from it. */
  lines: Line[]
  /** In `@param key (see #fetch)`, the object whose tag this one stands for. */
  see?: string
  /** What is wrong with it. */
  fault?: string
  /** True for one that comes from inline RBS, which its own checker judges. */
  annotation?: boolean
}

type Parts = Partial<WrittenTag>

const REFERENCE = /^(?:(\S+)\s+)?\(see\s+(\S+?)\s*\)\s*$/

const BLOCK = /^\{ *(?:\|([^|]*)\|[^{}]*|\.{3})? *\}/

const READERS: Record<TagShape, (text: string, lines: Line[]) => Parts> = {
  text: (text) => ({ text }),
  types: (text) => withTypes(takeTypes(text)),
  name: nameAndText,
  'types-and-name': (text) => named(takeNameAndTypes(text)),
  title: titleAndBody,
  overload: (_, lines) => overload(lines),
  option,
}

export function readTag(tag: string, shape: TagShape, lines: Line[]): WrittenTag {
  const [first, ...more] = lines
  const text = [first?.text ?? '', ...dedent(more).map((line) => line.text)].join('\n').trim()
  const [, name, see] = (shape !== 'title' && text.endsWith(')') && REFERENCE.exec(text)) || []
  const takesName = shape === 'types-and-name' || shape === 'option'
  if (see && (name === undefined || (takesName && !name.startsWith('[')))) return { tag, text, lines, see, name }
  return { tag, text: '', lines, ...READERS[shape](text, lines) }
}

/** Besides YARD's form, `@yields {|task| ...} text`, with the block's `@parameter`s and `@returns` indented below. */
export function readYield(lines: Line[]): WrittenTag[] {
  const groups: { tag: string; lines: Line[] }[] = [{ tag: 'yield', lines: [] }]
  for (const line of lines) {
    const [start, name] = /^ +@(param|return)(?:eter|s)? +/.exec(line.text) ?? []
    if (start) groups.push({ tag: `yield${name}`, lines: [] })
    const text = line.text.slice(start?.length)
    groups.at(-1)?.lines.push({
      ...line,
      text: line === lines[0] ? text.replace(BLOCK, (_, names) => (names ? `[${names}]` : '')) : text,
    })
  }
  return groups.map(({ tag, lines }) => readTag(tag, tag === 'yieldparam' ? 'types-and-name' : 'types', lines))
}

function withTypes({ types, text }: { types: string[] | null; text: string }): Parts {
  if (types) return { types, text }
  return /^\[(?![^\]]*\]\()/.test(text) ? { text, fault: 'has a type list that is not closed' } : { text }
}

function named({ name, ...typed }: { name: string | null; types: string[] | null; text: string }): Parts {
  return name ? { name, ...withTypes(typed) } : { fault: 'has no name', ...withTypes(typed) }
}

function nameAndText(written: string): Parts {
  const name = /^\{[^{}]*\}(?:\[\S*\])?(?=\s|$)|^\S+/.exec(written)?.[0]
  return name ? { name, text: written.slice(name.length).trim() } : { fault: 'has no name' }
}

function titleAndBody(_: string, [first, ...more]: Line[]): Parts {
  const title = first?.text.trim()
  return { ...(title && { name: title }), text: joinLines(dedent(trimLines(more))) }
}

/** The signature may run over several lines. What follows it is a comment of its own, and stays in `lines`. */
function overload(lines: Line[]): Parts {
  const text = joinLines(lines)
  const open = lines[0]?.text.indexOf('(') ?? -1
  const length = text.slice(0, open < 0 ? 0 : closingBracket(text, open) + 1).split('\n').length
  const name = joinLines(lines.slice(0, length)).replace(/\s+/g, ' ').trim()
  return { ...(name ? { name } : { fault: 'has no signature' }), lines: dedent(lines.slice(length)) }
}

/** `options [Types] :key (default) text`. People also put the types first, or leave the parameter out. */
function option(written: string): Parts {
  const first = takeNameAndTypes(written, true)
  const keyFirst = written.startsWith(':') || (written.startsWith('[') && !first.text.startsWith(':'))
  const second = keyFirst ? first : takeNameAndTypes(first.text, true)
  const { name: key, text } = second
  if (!key) return { text: written, fault: 'has no key' }
  const types = first.types ?? second.types
  const owner = keyFirst || !first.name ? { fault: 'does not name its parameter' } : { name: first.name }
  const close = text.startsWith('(') ? closingBracket(text, 0) : -1
  const rest = withTypes({ types, text: text.slice(close + 1).trimStart() })
  return { ...owner, key, ...(close > 0 && { default: text.slice(1, close).trim() }), ...rest }
}
