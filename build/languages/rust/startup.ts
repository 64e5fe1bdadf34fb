/** Works out what loading an extension defines, by following its `#[magnus::init]` function and all that it calls. */
import { Failure } from '../../base/problems.ts'
import { child, namedChildren, type SyntaxNode } from '../syntax/parser.ts'
import { type Crate, type Item, itemsIn, segmentsOf, textOf } from './crate.ts'
import { type Definition, effectOf, RUBY, type Value } from './magnus.ts'

const MAX_STEPS = 2_000_000
const MAX_DEPTH = 400

/** These hand on the value of their last part. */
const TRANSPARENT =
  /^(?:(?:try|reference|parenthesized|unary|closure|return)_expression|expression_statement|unsafe_block)$/

interface Frame {
  /** The function, and the statement of it that is running. */
  item: Item
  statement: Item
  locals: Map<string, Value>
}

export class Startup {
  readonly definitions: Definition[] = []
  readonly #crate: Crate
  /** What each function returned, by its arguments. */
  readonly #results = new Map<SyntaxNode, Map<string, Value>>()
  #steps = 0
  #depth = 0

  constructor(crate: Crate) {
    this.#crate = crate
  }

  /** What the entry does not reach may define a class when it is first needed. Throws a Failure past the limits. */
  follow(): void {
    const { functions } = this.#crate
    const entries = functions.filter(({ attributes }) => /#\[(?:magnus::)?init\b/.test(attributes))
    const defining = functions.filter(({ source, node }) => /\bdefine_\w+ ?\(/.test(textOf(source, node)))
    for (const item of [...entries, ...defining]) if (!this.#results.has(item.node)) this.#run(item, [])
  }

  #run(item: Item, args: Value[]): Value {
    const { node, source } = item
    const results = this.#results.get(node) ?? new Map<string, Value>()
    const key = JSON.stringify(args)
    if (results.has(key)) return results.get(key)
    this.#results.set(node, results.set(key, undefined))

    const params = namedChildren(child(node, 'parameters')).filter(({ type }) => type.endsWith('parameter'))
    const locals = new Map<string, Value>()
    for (const [at, param] of params.entries()) {
      const isHandle = /\bRuby$/.test(textOf(source, param))
      locals.set(textOf(source, child(param, 'pattern')), isHandle ? RUBY : args[at])
    }
    const result = this.#evaluate(child(node, 'body') ?? child(node, 'value'), { item, statement: item, locals })
    results.set(key, result)
    return result
  }

  #evaluate(node: SyntaxNode | undefined, frame: Frame): Value {
    if (!node) return undefined
    if (++this.#steps > MAX_STEPS || ++this.#depth > MAX_DEPTH) throw new Failure('takes too many steps to follow')
    const value = this.#valueOf(node, frame)
    this.#depth--
    return value
  }

  #valueOf(node: SyntaxNode, frame: Frame): Value {
    const { item, locals } = frame
    const of = (inner: SyntaxNode | undefined): Value => this.#evaluate(inner, frame)
    const written = (inner: SyntaxNode | undefined): string => textOf(item.source, inner)
    switch (node.type) {
      case 'block':
        return this.#block(node, frame)
      case 'let_declaration':
      case 'static_item':
      case 'const_item':
        locals.set(written(child(node, 'pattern') ?? child(node, 'name')), of(child(node, 'value')))
        return undefined
      case 'identifier':
      case 'scoped_identifier':
        return locals.has(written(node)) ? locals.get(written(node)) : this.#static(written(node), item)
      case 'closure_parameters':
        // The closure of a `Lazy` is given the handle.
        for (const name of namedChildren(node)) locals.set(segmentsOf(written(name))[0] ?? '', RUBY)
        return undefined
      case 'string_literal':
      case 'raw_string_literal':
        return namedChildren(node).map(written).join('')
      case 'array_expression':
        return namedChildren(node).map(of)
      case 'for_expression':
        for (const each of [of(child(node, 'value'))].flat()) {
          locals.set(written(child(node, 'pattern')), each)
          of(child(node, 'body'))
        }
        return undefined
      case 'call_expression':
        return this.#call(node, frame)
      case 'macro_invocation':
      case 'function_item':
        return undefined
      default: {
        const last = namedChildren(node).map(of).at(-1)
        return TRANSPARENT.test(node.type) ? last : undefined
      }
    }
  }

  #block(node: SyntaxNode, { item, locals }: Frame): Value {
    const inner = new Map(locals)
    const values = itemsIn(node, item.source, item.holder).map((statement) =>
      this.#evaluate(statement.node, { item, statement, locals: inner }),
    )
    return values.at(-1)
  }

  #static(path: string, from: Item): Value {
    const found = this.#crate.find(path, from)
    return found && found.node.type !== 'function_item' ? this.#run(found, []) : undefined
  }

  #call(node: SyntaxNode, frame: Frame): Value {
    const { item, statement } = frame
    const named = child(node, 'function')
    const callee = named?.type === 'generic_function' ? child(named, 'function') : named
    const isMethod = callee?.type === 'field_expression'
    const path = textOf(item.source, isMethod ? child(callee, 'field') : callee)
    const receiver = isMethod ? this.#evaluate(child(callee, 'value'), frame) : RUBY
    const nodes = namedChildren(child(node, 'arguments')).filter(({ type }) => !type.endsWith('_comment'))
    const args = nodes.map((argument) => this.#evaluate(argument, frame))

    const own = isMethod ? undefined : this.#crate.find(path, item)
    if (own) return this.#run(own, args)
    return effectOf(segmentsOf(path))?.({
      receiver,
      args,
      written: nodes.map((argument) => textOf(item.source, argument)),
      statement,
      crate: this.#crate,
      define: (definition) => this.definitions.push(definition),
    })
  }
}
