/**
 * Most of a file is the bodies of its methods and their comments, and few of a dependency's methods are ever called.
 * Where their places are known, the file is parsed without them, and a body is read only if it has to run.
 */
import type { Place } from '../../../src/model/docstring.ts'

export interface Abridged {
  /** With every line where it was. */
  text: string
  /** The whole text of each method that was emptied, by its first line. */
  methods: Map<number, string>
}

/** A `def` whose parameters end on its own line, and nothing else. */
const HEAD = /^\s*def (?:self\.)?[^\s(;#]+(?:\([^()#<]*\))?\s*(?:#.*)?$/
const END = /^\s*end\s*$/
const COMMENT = /^\s*#/

export function abridge(text: string, places: Place[]): Abridged {
  const lines = text.split('\n')
  const methods = new Map<number, string>()
  for (const { line, endLine } of places.toSorted((a, b) => a.line - b.line)) {
    if (methods.has(line) || !HEAD.test(lines[line - 1] ?? '') || !END.test(lines[endLine - 1] ?? '')) continue
    const whole = lines.slice(line - 1, endLine).join('\n')
    // An alias of the method shows what it yields.
    if (whole.includes('yield')) continue
    methods.set(line, whole.trim())
    lines.fill('', line, endLine - 1)
    for (let above = line - 2; COMMENT.test(lines[above] ?? ''); above--) lines[above] = ''
  }
  return { text: lines.join('\n'), methods }
}
