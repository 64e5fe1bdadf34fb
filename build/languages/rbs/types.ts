/** RBS's types. They are only shown and linked, so each is read straight into its text. */
import type { TypeText } from '../declaration.ts'
import type { Scanner } from './scanner.ts'
import { type FunctionType, joinTexts, type MethodType, type TypedParam, writeParams } from './signature.ts'

export const TYPE_NAME = /(?:::)?(?:\p{Lu}[\p{L}\p{N}_]*::)*[\p{L}_][\p{L}\p{N}_]*/uy
const KEYWORD = /(?:self|instance|class|bool|untyped|nil|top|bot|void|true|false)\b/y
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'/y
const SYMBOL = new RegExp(
  `:(?:${STRING.source}|(?:@@?|\\$)?[\\p{L}\\p{N}_]+(?:[?!]|=(?!>))?|\\$\\S|\\[\\]=?|<=>|===?|[=!]~|!=|<<|>>|[<>]=?|\\*\\*|[-+!~]@?|[*/%&|^\`])`,
  'uy',
)
const INTEGER = /[-+]?\d[\d_]*/y
const LABEL = /(?:[\p{L}_][\p{L}\p{N}_]*[?!]?|`[^`\n]+`)(?=\s?:(?!:[^:]))/uy
const VARIABLE = /[\p{L}_][\p{L}\p{N}_]*[?!]?|`[^`\n]+`/uy

/** A type that was cut short must not swallow the start of the next declaration. */
const DECLARATION = /(?:def|end|alias|module|attr_(?:reader|writer|accessor))\b/y

export const unquoted = (name: string): string => (name.length > 2 && name.startsWith('`') ? name.slice(1, -1) : name)

export class TypeReader {
  /** The type variables in scope, which name no class. */
  classVariables = new Set<string>()
  #methodVariables = new Set<string>()
  /** The names that `use` brought in, and what they stand for. */
  readonly imports = new Map<string, string>()
  readonly #scanner: Scanner

  constructor(scanner: Scanner) {
    this.#scanner = scanner
  }

  type(): TypeText {
    const parts = [this.#operand()]
    for (let mark = this.#scanner.accept(/[|&]/y); mark; mark = this.#scanner.accept(/[|&]/y)) {
      parts.push([` ${mark} `], this.#operand())
    }
    return parts.flat()
  }

  /** A union as the return type needs parentheses, since `|` starts the next overload. */
  methodType(): MethodType {
    const own = new Set<string>()
    this.#methodVariables = own
    try {
      return { generics: this.typeParameters(own), ...this.#function(() => this.#operand()) }
    } finally {
      own.clear()
    }
  }

  /** Reads `[unchecked out T < Bound = Default]`, if it is there, and adds the variables to a scope. */
  typeParameters(scope: Set<string>): TypeText {
    const scanner = this.#scanner
    if (!scanner.accept('[')) return []
    const parameters = scanner.list(']', () => {
      scanner.accept(/unchecked\b/y, 'k')
      scanner.accept(/(?:in|out)\b/y, 'k')
      const name = scanner.expect(VARIABLE, 'a type variable', 't')
      scope.add(name)
      const parts: TypeText[] = [[name]]
      for (let mark = scanner.accept(/[<>=]/y); mark; mark = scanner.accept(/[<>=]/y))
        parts.push([` ${mark} `], this.type())
      return parts.flat()
    })
    return ['[', ...joinTexts(parameters, ', '), ']']
  }

  /** A class or module with its type arguments; gives the name alone. */
  reference(): string {
    const name = this.#scanner.expect(TYPE_NAME, 'a class or module', 't')
    this.#arguments()
    return this.#imported(name)
  }

  /** What stands between a block's braces. */
  blockType(): TypeText {
    return this.#written(this.#function(() => this.type()))
  }

  #operand(): TypeText {
    const type = this.#scanner.nested(() => this.#primary())
    return this.#scanner.accept('?') ? [...type, '?'] : type
  }

  #primary(): TypeText {
    const scanner = this.#scanner
    if (scanner.accept('(')) return ['(', ...this.type(), scanner.expect(')')]
    if (scanner.accept('[')) return ['[', ...this.#types(), ']']
    if (scanner.accept('{'))
      return [
        '{ ',
        ...joinTexts(
          scanner.list('}', () => this.#field()),
          ', ',
        ),
        ' }',
      ]
    if (scanner.accept('^')) return ['^', ...this.#written(this.#function(() => this.#operand()))]
    if (scanner.accept(/singleton(?=\s?\()/y, 'k')) {
      return ['singleton', scanner.expect('('), this.#name(), scanner.expect(')'), ...this.#arguments()]
    }
    const word = scanner.accept(KEYWORD, 'k') ?? this.#literal()
    return word ? [word] : [this.#name(), ...this.#arguments()]
  }

  #literal(): string | null {
    const scanner = this.#scanner
    return scanner.accept(STRING, 's') ?? scanner.accept(SYMBOL, 'y') ?? scanner.accept(INTEGER, 'n')
  }

  /** Interfaces and type aliases have no page, and so stay text. */
  #name(): TypeText[number] {
    if (this.#scanner.peek(DECLARATION)) this.#scanner.fail('a type')
    const name = this.#scanner.expect(TYPE_NAME, 'a type', 't')
    if (this.classVariables.has(name) || this.#methodVariables.has(name)) return name
    const full = this.#imported(name)
    return /^\p{Lu}/u.test(full.slice(full.lastIndexOf(':') + 1)) ? { type: full } : name
  }

  #imported(name: string): string {
    const [first = ''] = name.split('::')
    return (this.imports.get(first) ?? first) + name.slice(first.length)
  }

  #arguments(): TypeText {
    return this.#scanner.accept('[') ? ['[', ...this.#types(), ']'] : []
  }

  #types(): TypeText {
    return joinTexts(
      this.#scanner.list(']', () => this.type()),
      ', ',
    )
  }

  #field(): TypeText {
    const scanner = this.#scanner
    const optional = scanner.accept('?') ?? ''
    const label = scanner.accept(LABEL, 'y')
    if (label) return [optional, label, `${scanner.expect(':')} `, ...this.type()]
    const key = this.#literal() ?? scanner.expect(KEYWORD, 'a key', 'k')
    return [optional, key, scanner.expect(/=>|:/y, '"=>"') === ':' ? ': ' : ' => ', ...this.type()]
  }

  #function(returned: () => TypeText): FunctionType {
    const scanner = this.#scanner
    let params: TypedParam[] | null = []
    if (scanner.accept(/\( ?\? ?\)/y)) params = null
    else if (scanner.accept('(')) params = scanner.list(')', () => this.#param())
    const self = scanner.accept(/\[ ?self ?:/y) ? [' [self: ', ...this.type(), scanner.expect(']')] : []
    const opening = scanner.accept(/(?:\? ?)?\{/y)?.replace(' ', '')
    const block = opening ? [` ${opening} `, ...scanner.nested(() => this.blockType()), ` ${scanner.expect('}')}`] : []
    scanner.expect('->')
    return { params, block: [...self, ...block], returns: returned() }
  }

  #written({ params, block, returns }: FunctionType): TypeText {
    return [...writeParams(params), ...block, ' -> ', ...returns]
  }

  #param(): TypedParam {
    const scanner = this.#scanner
    const sigil = scanner.accept(/\*\*?|\?/y)
    const label = sigil?.startsWith('*') ? null : scanner.accept(LABEL, 'y')
    if (label) scanner.expect(':')
    const type = this.type()
    const name = scanner.peek(/def /y) ? null : scanner.accept(VARIABLE)
    if (label) return { kind: sigil ? 'key' : 'keyreq', name: unquoted(label), type }
    const kind = sigil === '**' ? 'keyrest' : sigil === '*' ? 'rest' : sigil ? 'opt' : 'req'
    return { kind, name: name && unquoted(name), type }
  }
}
