/** Takes the directives that shape the code out of a comment. Those that shape only its text stay, for `describe`. */
import type { Visibility } from '../../../src/model/registry.ts'
import { takeAnnotations } from './annotations.ts'
import type { Comment, Directed, Directive } from './comment.ts'
import {
  commentOf,
  dedent,
  endOfIndented,
  fencedLines,
  indentOf,
  isBlank,
  joinLines,
  type Line,
  linesOf,
  splitLines,
  trimLines,
  usualMargin,
} from './lines.ts'
import { isPlainOpening, withoutNoise } from './noise.ts'
import { readSignature } from './signature.ts'
import { takeNameAndTypes, takeTypes } from './tag-parts.ts'

interface Written {
  /** The rest of the directive's line. */
  argument: string
  line: number
  /** For YARD, what is indented under it. For RDoc, the comment's text, if this directive takes it. */
  body: Comment | null
  /** What describes the object that it declares: the body, or else the comment around it. */
  comment: Comment
}

type Reader = (written: Written) => Directive | null

const VISIBILITIES: Visibility[] = ['public', 'protected', 'private']

/** Each may be written with or without its `!`. */
const YARD = new Map<string, Reader>([
  ['method', ({ argument, comment }) => method(argument, comment)],
  ['attribute', attribute],
  ['attr', attributeTag('rw')],
  ['attr_reader', attributeTag('r')],
  ['attr_writer', attributeTag('w')],
  ['group', ({ argument }) => ({ kind: 'group', name: argument || null, comment: null })],
  ['endgroup', () => ({ kind: 'group', name: null, comment: null })],
  ['scope', scope],
  ['visibility', visibility],
  ['parse', parse],
  ['macro', macro],
])

const RDOC = new Map<string, Reader>([
  ['nodoc', ({ argument }) => ({ kind: 'nodoc', all: /^all\b/i.test(argument) })],
  ['doc', () => ({ kind: 'doc' })],
  ['stopdoc', () => ({ kind: 'stopdoc' })],
  ['startdoc', () => ({ kind: 'startdoc' })],
  ['enddoc', () => ({ kind: 'enddoc' })],
  ['category', ({ argument }) => (argument ? { kind: 'category', name: argument } : null)],
  ['section', ({ argument, body }) => ({ kind: 'group', name: argument || null, comment: body })],
  ['method', ({ argument, comment }) => method(argument, comment)],
  ['singleton-method', ({ argument, comment }) => method(`self.${argument.replace(/^self\./, '')}`, comment)],
  ['attr', rdocAttribute('rw')],
  ['attr_accessor', rdocAttribute('rw')],
  ['attr_reader', rdocAttribute('r')],
  ['attr_writer', rdocAttribute('w')],
])

const OLDER = /^ ?(?:(?:singleton-)?method|attr(?:_reader|_writer|_accessor)?): *\S*$/
/** With a type where YARD has its access, it is a tag on the attribute below. */
const TYPED_ATTRIBUTE = /^ *@attribute +\[(?![rw]{1,2}\])/
const TAKES_THE_TEXT = /^(?:section|method|singleton-method|attr)/
const MAY_HOLD_DIRECTIVE = new RegExp(`@!?(?:${[...YARD.keys()].join('|')})\\b|:(?:${[...RDOC.keys()].join('|')})\\b`)

export function readDirectives(comment: Comment): Directed {
  const mayHoldOne = MAY_HOLD_DIRECTIVE.test(comment.text)
  if (!mayHoldOne && opensWithProse(comment)) return { directives: [], rest: comment }

  const lines = linesOf(comment)
  // RDoc once took these with no colon before them, in a comment that opens with `##`.
  const older = /^#\s*\n/.test(comment.text) ? lines.filter(({ text }) => OLDER.test(text)) : []
  for (const line of older) line.text = line.text.replace(/^ */, '$&:')
  if (older.length === 0 && !mayHoldOne) return { directives: [], rest: hasProse(lines) ? comment : null }

  const { found, left } = separate(lines)
  const commentFrom = (part: Line[]): Comment | null => (hasProse(part) ? commentOf(part, comment.file) : null)
  const rest = commentFrom(left)
  const directives = found.flatMap(({ read, argument, line, indented, text }) => {
    const own = trimLines(indented).length > 0 ? commentOf(indented, comment.file) : null
    const body = text ? commentFrom(text) : own
    return read({ argument, line, body, comment: body ?? rest ?? { ...comment, text: '', line } }) ?? []
  })
  return { directives, rest }
}

const opensWithProse = ({ text }: Comment): boolean => isPlainOpening(/^[^\n]*/.exec(text)?.[0].trimEnd() ?? '')

function hasProse(lines: Line[]): boolean {
  if (isPlainOpening(lines[0]?.text ?? '')) return true
  return !withoutNoise(lines).every(isBlank) || takeAnnotations(lines).tags.length > 0
}

interface Found {
  read: Reader
  argument: string
  line: number
  indented: Line[]
  text?: Line[]
}

function separate(lines: Line[]): { found: Found[]; left: Line[] } {
  const margin = Math.max(usualMargin(withoutNoise(lines)), 1)
  const fenced = fencedLines(lines)
  const found: Found[] = []
  const left: Line[] = []
  let text = left

  for (let at = 0, line = lines[0]; line; line = lines[++at]) {
    const [, mark, name = '', argument = ''] = (!fenced.has(line) && directiveOn(line, lines.length === 1)) || []
    const read =
      mark === ':' ? RDOC.get(name) : indentOf(line) <= margin && !TYPED_ATTRIBUTE.test(line.text) && YARD.get(name)
    if (!read) {
      text.push(line)
      continue
    }
    const end = mark === ':' ? at + 1 : endOfIndented(lines, at)
    const directive: Found = { read, argument: argument.trim(), line: line.number, indented: lines.slice(at + 1, end) }
    if (mark === ':' && TAKES_THE_TEXT.test(name)) {
      // The first also takes what stands above it.
      text = left.splice(0)
      directive.text = text
    }
    found.push(directive)
    at = end - 1
  }
  return { found, left }
}

function directiveOn({ text }: Line, alone: boolean): RegExpExecArray | null {
  const first = /^ *(@)!?(\w+)(?![^\s[])(?! +(?:\|\|)?= )(.*)/.exec(text) ?? /^ *(:)([\w-]+):(?!:)(.*)/.exec(text)
  // At the end of a line of code, `:nodoc:` may follow a linter's comment, and often lacks its last colon.
  return first ?? (alone ? /(?<![^ #])(:)(nodoc):?( all)?$/.exec(text) : null)
}

function method(signature: string, comment: Comment): Directive {
  const { name, params, scope } = readSignature(signature)
  return { kind: 'method', name, params, scope, comment }
}

function attribute({ argument, comment }: Written): Directive {
  const { name: written, types } = takeNameAndTypes(argument)
  const { name, scope } = readSignature(written ?? '')
  const flags = types?.join('')
  return { kind: 'attribute', name, access: flags === 'r' || flags === 'w' ? flags : 'rw', scope, comment }
}

/** `@attr name [Type] text` says in one line what a comment with a `@return` says. */
function attributeTag(access: 'r' | 'w' | 'rw'): Reader {
  return ({ argument, line, body, comment }) => {
    const { name, types, text } = takeNameAndTypes(argument)
    const more = body ? dedent(linesOf(body)).map((each) => each.text) : []
    const lines = [text, ...more, ...(types ? [`@return [${types.join(', ')}]`] : [])]
    const described = { text: lines.map((each) => ` ${each}`).join('\n'), file: comment.file, line }
    return name ? { kind: 'attribute', name: name.replace(/^:/, ''), access, scope: null, comment: described } : null
  }
}

function rdocAttribute(access: 'r' | 'w' | 'rw'): Reader {
  return ({ argument, comment }) => ({ kind: 'attribute', name: argument || null, access, scope: null, comment })
}

function scope({ argument }: Written): Directive | null {
  const known = argument === 'class' || argument === 'instance' || argument === 'module'
  return known ? { kind: 'scope', scope: argument } : null
}

function visibility({ argument }: Written): Directive | null {
  const named = VISIBILITIES.find((each) => each === argument)
  return named ? { kind: 'visibility', visibility: named } : null
}

function parse({ argument, line, body }: Written): Directive | null {
  const { types, text } = takeTypes(argument, true)
  if (types && types[0] !== 'ruby') return null
  const below = body ? joinLines(dedent(splitLines(body.text, body.line))) : ''
  return { kind: 'parse', code: `${text}\n${below}`, line }
}

function macro({ argument, body }: Written): Directive {
  const { name, types } = takeNameAndTypes(argument)
  return { kind: 'macro', name, attach: types?.includes('attach') ?? false, body }
}
