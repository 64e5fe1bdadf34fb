/** Reads a signature file. One that has a fault loses only the declaration that holds it. */
import type { Html } from '../../../src/model/html.ts'
import { constantPath, splitConstantPath } from '../../../src/model/paths.ts'
import type { Warn } from '../../base/problems.ts'
import type { Comment } from '../comments/comment.ts'
import type { Declaration } from '../declaration.ts'
import { highlight } from '../syntax/highlight.ts'
import { Lines } from '../syntax/lines.ts'
import { type Body, type Fact, MEMBERS, skipAnnotations } from './members.ts'
import { Scanner, SignatureError } from './scanner.ts'
import { valueSignature } from './signature.ts'
import { TYPE_NAME, TypeReader } from './types.ts'

interface Opened extends Body {
  /** An interface has no page, so what it declares is read and dropped. */
  isInterface: boolean
  variables: Set<string>
  declaration?: Declaration
}

const MAX_NESTING = 100
const KEYWORD = /(?:class|module|interface|end|type|use|def|alias|include|extend|prepend|attr_\w+|public|private)\b/y
const VARIABLE = /(?:self\.)?@@?[^\s:]+/y
const GLOBAL = /\$(?:\w+|-?\S)/y
const CONSTANT = /(?=(?:::)?\p{Lu})(?:::|[\p{L}\p{N}_])+/uy
const NEXT_DECLARATION = new RegExp(`^[ \\t]*(?:${KEYWORD.source}(?!\\??:)|#|[A-Z]\\w*: )`, 'gm')

export function collectRbs(file: string, text: string, warn: Warn): { declarations: Declaration[]; html: Html } {
  const scanner = new Scanner(text)
  const types = new TypeReader(scanner)
  const lines = new Lines(text)
  const top: Opened = { owner: 'Object', visibility: 'public', isInterface: false, variables: new Set() }
  const opened: Opened[] = []
  const declarations: Declaration[] = []
  const current = (): Opened => opened.at(-1) ?? top
  const fullPath = (name: string): string =>
    name.startsWith('::') ? name.slice(2) : constantPath(current().owner, name)
  const complain = (message: string, offset: number): void =>
    warn({ file, line: lines.lineAt(offset), kind: 'signature', message: `cannot read this signature: ${message}` })

  function open(keyword: string): Fact[] {
    if (opened.length >= MAX_NESTING)
      throw new SignatureError(`nested more than ${MAX_NESTING} levels deep`, scanner.at)
    const path = fullPath(scanner.expect(TYPE_NAME, 'a name', 't'))
    if (scanner.accept('=')) return [constant(path, types.reference())]
    const variables = new Set<string>()
    opened.push({ owner: path, visibility: 'public', isInterface: keyword === 'interface', variables })
    types.typeParameters(variables)
    if (keyword === 'class')
      return [{ kind: 'class', path, superclass: scanner.accept('<') ? types.reference() : undefined }]
    if (scanner.accept(/:(?!:)/y)) {
      do types.reference()
      while (scanner.accept(','))
    }
    return [{ kind: 'module', path }]
  }

  function use(): void {
    do {
      const path = scanner.expect(/(?:::)?(?:\w+::)*(?:\w+|\*)/y, 'a name', 't')
      const name = scanner.accept(/as\b/y, 'k')
        ? scanner.expect(TYPE_NAME, 'a name', 't')
        : splitConstantPath(path).name
      types.imports.set(name, path)
    } while (scanner.accept(','))
  }

  function read(): Fact[] {
    const keyword = scanner.accept(KEYWORD, 'k') ?? ''
    const member = MEMBERS.get(keyword)
    if (member) return member({ scanner, types, body: current() })
    if (keyword === 'class' || keyword === 'module' || keyword === 'interface') return open(keyword)
    if (keyword === 'use') use()
    else if (keyword === 'end') {
      const closed = opened.pop()
      if (!closed) throw new SignatureError('this "end" closes nothing', scanner.end)
      if (closed.declaration) closed.declaration.place.endLine = lines.lineAt(scanner.end)
    } else if (keyword === 'type') {
      scanner.expect(TYPE_NAME, 'a name', 't')
      types.typeParameters(new Set())
      scanner.expect('=')
      types.type()
    } else {
      const name = scanner.accept(VARIABLE, 'v')
        ? null
        : (scanner.accept(GLOBAL, 'v') ?? fullPath(scanner.expect(CONSTANT, 'a declaration', 't')))
      scanner.expect(':')
      const type = types.type()
      if (name) return [{ ...constant(name, ''), types: [valueSignature('constant', type)] }]
    }
    return []
  }

  /** The run of comment lines that ends right above the next token. */
  function commentAbove(): Comment | null {
    const line = lines.lineAt(scanner.at)
    const run = scanner.comments.filter(({ start }, index, all) => {
      const own = lines.lineAt(start)
      return own === line - (all.length - index) && text.slice(lines.startOf(own), start).trim() === ''
    })
    if (run.length === 0) return null
    return { text: run.map(({ start, end }) => text.slice(start + 1, end)).join('\n'), file, line: line - run.length }
  }

  while (!scanner.done) {
    const start = scanner.at
    const above = commentAbove()
    try {
      skipAnnotations(scanner)
      const [comment, line] = [above ?? commentAbove(), lines.lineAt(scanner.at)]
      types.classVariables = current().variables
      for (const fact of read().filter(() => !current().isInterface)) {
        const place = { file, line, endLine: lines.lineAt(scanner.end) }
        const declaration = { ...fact, place, comment, synthetic: true }
        if (fact.kind === 'class' || fact.kind === 'module') current().declaration = declaration
        declarations.push(declaration)
      }
    } catch (error) {
      if (!(error instanceof SignatureError)) throw error
      complain(error.message, error.offset)
      NEXT_DECLARATION.lastIndex = Math.max(scanner.end, start + 1)
      scanner.moveTo(NEXT_DECLARATION.exec(text)?.index ?? text.length)
    }
  }
  if (opened.length > 0) complain(`${current().owner} has no "end"`, scanner.end)
  return { declarations, html: highlight(text, scanner.painted) }
}

function constant(path: string, value: string): Fact & { kind: 'constant' } {
  const { owner, name } = splitConstantPath(path)
  return { kind: 'constant', owner: owner ?? 'Object', name, value }
}
