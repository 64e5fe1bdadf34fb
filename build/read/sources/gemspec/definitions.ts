/** Finds where the gem's source defines a constant, or a method like `Shop.version`, that its gemspec names. */
import { child, type Parse, type SyntaxNode } from '../../../languages/syntax/parser.ts'
import { readIfPossible, type Tree } from '../tree.ts'
import { parseScript, partsOf, type Scope, type Script, written } from './scope.ts'

export interface Definition {
  value: SyntaxNode
  scope: Scope
}

/** A version stands in one of the likeliest few files, or is not worth the search. */
const MAX_FILES_PARSED = 30
const MAX_SEARCHES = 30
const MAX_FILES_SEARCHED = 2000

export class Definitions {
  readonly #tree: Tree
  readonly #parse: Parse
  readonly #unparsed: Set<string>
  readonly #found = new Map<string, Definition>()
  readonly #searched = new Set<string>()
  #parsed = 0

  constructor(gemspec: Script, tree: Tree, parse: Parse) {
    this.#tree = tree
    this.#parse = parse
    const featureOf = (path: string): string => path.replace(/^(\.*\/)*(lib\/)?|\.rb$/g, '')
    const mentioned = new Set(gemspec.text.match(/[\w./-]+/g)?.map(featureOf))
    const rank = (file: string): number =>
      (/version/.test(file) ? 0 : 200) + (mentioned.has(featureOf(file)) ? 0 : 100) + file.split('/').length
    const code = tree.files.filter((file) => file.endsWith('.rb') && !/^(test|spec|vendor|examples?)\//.test(file))
    const ranked = code.map((file) => ({ file, rank: rank(file) }))
    ranked.sort((a, b) => a.rank - b.rank)
    this.#unparsed = new Set(ranked.slice(0, MAX_FILES_SEARCHED).map(({ file }) => file))
    this.#index(gemspec.root, { script: gemspec, nesting: [], locals: new Map() })
  }

  /** The first of these paths (`Shop::VERSION`, `Shop.version`), which end in the same name, that has a definition. */
  find(paths: string[]): Definition | undefined {
    const known = (): Definition | undefined => paths.flatMap((path) => this.#found.get(path) ?? [])[0]
    const name = /\w+$/.exec(paths[0]?.slice(-100) ?? '')?.[0] ?? ''
    if (known() || this.#searched.has(paths.join()) || this.#searched.size >= MAX_SEARCHES) return known()
    this.#searched.add(paths.join())
    const defining = new RegExp(`\\b${name} *(\\|\\|)?=[^=]|\\bdef (\\w+\\.)?${name}\\b`)
    for (const file of this.#unparsed) {
      if (known() || this.#parsed >= MAX_FILES_PARSED) break
      const bytes = readIfPossible(this.#tree, file)
      if (!bytes || !defining.test(new TextDecoder().decode(bytes))) continue
      this.#unparsed.delete(file)
      this.#parsed++
      const script = parseScript(file, bytes, this.#parse)
      if (script) this.#index(script.root, { script, nesting: [], locals: new Map() })
    }
    return known()
  }

  #index(node: SyntaxNode, scope: Scope): void {
    const [owner] = scope.nesting
    const pathOf = (name: string): string =>
      owner && !name.startsWith('::') ? `${owner}::${name}` : name.replace(/^::/, '')
    const name = written(child(node, 'name') ?? child(node, 'left'), scope)
    const body = child(node, 'body')
    const define = (path: string, value: SyntaxNode | undefined): void => {
      if (value && !this.#found.has(path)) this.#found.set(path, { value, scope })
    }

    if (node.type === 'module' || node.type === 'class') {
      if (body) this.#index(body, { ...scope, nesting: [pathOf(name), ...scope.nesting] })
    } else if (node.type === 'method' || node.type === 'singleton_method') {
      define(`${owner}.${name}`, body?.type === 'body_statement' ? partsOf(body).at(-1) : body)
    } else {
      if (node.type.endsWith('assignment') && /^(::)?[A-Z]/.test(name)) define(pathOf(name), child(node, 'right'))
      for (const inner of node.children) this.#index(inner, scope)
    }
  }
}
