/** Reads the signatures that stand in Ruby comments: `#: (String) -> void`, with `#|` to go on, and `# @rbs`. */
import type { Warn } from '../../base/problems.ts'
import type { Comment } from '../comments/comment.ts'
import type { TypeSignature, TypeText } from '../declaration.ts'
import { readOverloads, skipAnnotations } from './members.ts'
import { Scanner, SignatureError } from './scanner.ts'
import { type MethodType, methodSignature, type Subject, typeByParts, valueSignature } from './signature.ts'
import { TypeReader } from './types.ts'

interface Annotation {
  /** What follows `:` or `@rbs`. */
  text: string
  line: number
  tagged: boolean
}

/** Unlike `#:nodoc:`, a signature has a space or a bracket after its colon. */
const MAY_HAVE_ONE = /^:[ ([{]|@rbs /m
/** Annotations that say nothing of the object's type. */
const OTHER = /^\s*(?:(?:skip|override|inherits|generic|use|module|class|as|self as|type)(?![\w:])|(?:self\.)?@|$)/
const LABEL = /(?:\*\*?|&)\w*(?= ?:)|\w+(?= ?:)/y

export function inlineSignatures(comment: Comment, subject: Subject, warn: Warn): TypeSignature[] {
  if (!MAY_HAVE_ONE.test(comment.text)) return []
  const signatures: TypeSignature[] = []
  const parts = new Map<string, TypeText>()

  for (const { text, line, tagged } of annotationsIn(comment).filter((each) => !OTHER.test(each.text))) {
    const scanner = new Scanner(text)
    const types = new TypeReader(scanner)
    try {
      skipAnnotations(scanner)
      if (scanner.done) continue
      const label = tagged ? scanner.accept(LABEL) : null
      if (label) scanner.expect(':')
      if (label && (scanner.done || scanner.peek('--'))) continue
      if (label?.startsWith('&'))
        parts.set('&', [scanner.accept('?') ? ' ?{ ' : ' { ', ...blockOf(scanner, types), ' }'])
      else if (label) parts.set(/^\*+/.exec(label)?.[0] ?? label, whole(scanner, types.type()))
      else if (isMethodType(text, scanner)) {
        const overloads = whole(scanner, readOverloads(scanner, types))
        for (const overload of overloads) signatures.push(signatureOf(overload, subject))
      } else parts.set('return', whole(scanner, types.type()))
    } catch (error) {
      if (!(error instanceof SignatureError)) throw error
      warn({ file: comment.file, line, kind: 'signature', message: `cannot read this signature: ${error.message}` })
    }
  }
  if (signatures.length > 0 || parts.size === 0) return signatures
  if (subject.kind === 'method') return [methodSignature(typeByParts(subject.params, parts))]
  const type = parts.get('return') ?? parts.values().next().value
  return type ? [valueSignature(subject.kind, type)] : []
}

function annotationsIn({ text, line }: Comment): Annotation[] {
  const annotations: Annotation[] = []
  let open: { annotation: Annotation; indent: number } | null = null
  for (const [index, content] of text.split('\n').entries()) {
    const [mark] = /^:(?=[ ([{])|^ ?@rbs(?= )/.exec(content) ?? []
    const indent = content.search(/\S/)
    if (mark) {
      open = { annotation: { text: content.slice(mark.length), line: line + index, tagged: mark !== ':' }, indent }
      annotations.push(open.annotation)
    } else if (open?.annotation.tagged ? indent > open.indent : content.startsWith('|')) {
      if (open) open.annotation.text += `\n${open.annotation.tagged ? content : content.slice(1)}`
    } else open = null
  }
  return annotations
}

/** After `def`, a plain type is the return type; `(A | B)?` and `[A, B]` start like a method's type but have no arrow. */
function isMethodType(text: string, scanner: Scanner): boolean {
  if (scanner.peek(/->|\.\.\./y)) return true
  if (!scanner.peek(/[([{?]/y)) return false
  const trial = new Scanner(text)
  try {
    whole(trial, new TypeReader(trial).type())
    return false
  } catch (error) {
    if (error instanceof SignatureError) return true
    throw error
  }
}

/** Only a remark after `--` may follow. */
function whole<Result>(scanner: Scanner, result: Result): Result {
  return scanner.done || scanner.peek('--') ? result : scanner.fail('the end of the signature')
}

function blockOf(scanner: Scanner, types: TypeReader): TypeText {
  return whole(scanner, scanner.peek(/[([]|->/y) ? types.blockType() : types.type())
}

function signatureOf(overload: MethodType, subject: Subject): TypeSignature {
  if (subject.kind !== 'method') return valueSignature(subject.kind, overload.params?.[0]?.type ?? overload.returns)
  // A signature may leave out the names, which the definition has.
  const defined = subject.params.filter(({ kind }) => kind === 'req' || kind === 'opt' || kind === 'rest')
  const keyrest = subject.params.find(({ kind }) => kind === 'keyrest')
  const named = overload.params?.map((param, index) => {
    const same = param.kind === 'keyrest' ? keyrest : defined[index]
    const fits = (same?.kind === 'rest') === (param.kind === 'rest')
    return { ...param, name: param.name ?? (fits ? (same?.name ?? null) : null) }
  })
  return methodSignature({ ...overload, params: named ?? null })
}
