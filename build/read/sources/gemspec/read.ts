/** Reads a gemspec from its syntax. It is never run. */
import { Failure } from '../../../base/problems.ts'
import { child, loadParser, type SyntaxNode } from '../../../languages/syntax/parser.ts'
import { inMib, MAX_METADATA_BYTES } from '../limits.ts'
import { listOf, type Specification, textOf, type Value } from '../specification.ts'
import type { Tree } from '../tree.ts'
import { constantsOf, type LoadEvaluator } from './constants.ts'
import { Evaluator } from './evaluator.ts'
import { callOnValue } from './methods.ts'
import { argumentsOf, parseScript, partsOf, type Scope, written } from './scope.ts'

const CONDITIONALS = new Set(['if', 'elsif', 'unless', 'if_modifier', 'unless_modifier'])
const SKIPPED = new Set(['method', 'singleton_method', 'rescue'])

/** `tree` holds the files that the gemspec may take a constant or a text from. */
export async function readGemspec(
  file: string,
  bytes: Uint8Array,
  tree: Tree,
  load?: LoadEvaluator,
): Promise<Specification> {
  if (bytes.length > MAX_METADATA_BYTES) throw new Failure(`its gemspec is over ${inMib(MAX_METADATA_BYTES)}`)
  const parse = await loadParser('ruby')
  const script = parseScript(file, bytes, parse)
  // `gem unpack --spec` and Debian's source packages keep the YAML form under this name.
  if (script.text.startsWith('--- ')) return (await import('../metadata.ts')).readMetadata(script.text)

  const evaluator = new Evaluator(tree, load ? await constantsOf(script, tree, load) : () => undefined)
  const scope: Scope = { script, locals: new Map() }
  const attributes = new Map<string, Value>([['metadata', new Map()]])
  const dependencies = new Map<string, string>()
  const of = (node: SyntaxNode | undefined): Value => evaluator.evaluate(node, scope)

  /** Sets a local, an attribute of the specification or an entry of its metadata. */
  const assign = (target: SyntaxNode | undefined, value: Value): void => {
    if (target?.type === 'identifier') scope.locals.set(written(target, scope), value)
    if (target?.type !== 'call' && target?.type !== 'element_reference') return
    const [receiver, key] = partsOf(target)
    const object = of(receiver)
    if (object instanceof Map) object.set(target.type === 'call' ? written(key, scope) : textOf(of(key)), value)
  }

  const call = (node: SyntaxNode): void => {
    const method = written(child(node, 'method'), scope)
    const block = child(node, 'block')
    if (method === 'new' && /^(::)?Gem::Specification$/.test(written(child(node, 'receiver'), scope))) {
      const [name, version] = argumentsOf(node)
      if (name) attributes.set('name', of(name))
      if (version) attributes.set('version', of(version))
      const [parameter] = partsOf(block && child(block, 'parameters'))
      scope.locals.set(written(parameter, scope) || '_1', attributes)
      if (block) run(block)
    } else if (method === 'add_dependency' || method === 'add_runtime_dependency') {
      const [name, ...bounds] = argumentsOf(node).map(of)
      dependencies.set(textOf(name), listOf(bounds).join(', ') || '>= 0')
    } else if (method === 'each' && block) {
      const items = of(child(node, 'receiver'))
      const [parameter] = partsOf(child(block, 'parameters'))
      for (const item of Array.isArray(items) ? items : []) {
        assign(parameter, item)
        run(child(block, 'body'))
      }
    }
  }

  const run = (node: SyntaxNode | undefined): void => {
    if (!node || SKIPPED.has(node.type)) return
    const [left, right] = [child(node, 'left'), child(node, 'right')]
    const operator = written(child(node, 'operator'), scope)
    evaluator.step()
    if (CONDITIONALS.has(node.type)) {
      const holds =
        holdsUsually(written(child(node, 'condition'), scope).slice(0, 500)) !== node.type.startsWith('unless')
      run(holds ? (child(node, 'consequence') ?? child(node, 'body')) : child(node, 'alternative'))
    } else if (node.type === 'assignment') {
      run(right)
      assign(left, of(right))
    } else if (operator === '+=' || operator === '<<') {
      assign(left, callOnValue(of(left) ?? [], '+', [of(right)]))
    } else if (node.type === 'call') {
      call(node)
    } else {
      for (const inner of node.children) run(inner)
    }
  }

  run(script.root)
  return { attributes, dependencies: [...dependencies].map(([name, requirement]) => ({ name, requirement })) }
}

/** A gemspec's conditions ask about the platform and the age of RubyGems. The answer is for a current CRuby. */
function holdsUsually(condition: string): boolean {
  const isUnusual = /java|jruby|truffle|mswin|mingw|win_platform|ENV\[|VERSION\)? *</i.test(condition)
  return !isUnusual || /!|\bnot\b/.test(condition)
}
