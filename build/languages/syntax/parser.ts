/** Parses with tree-sitter and copies the tree out of Wasm in one walk, so that all later passes are plain JavaScript. */
import { readFileSync } from 'node:fs'
import { Language, Parser } from 'web-tree-sitter'
import { shipped } from '../../base/installation.ts'
import { FailureAt } from '../../base/problems.ts'
import { copier, type Runtime } from './copy.ts'

export interface SyntaxNode {
  /** The grammar's name for it. A keyword or a mark has its own text as its type, and is not named. */
  type: string
  named: boolean
  /** The field of its parent that it fills. */
  field: string | null
  /** Offsets in the text. A token that the parser had to make up is empty. */
  start: number
  end: number
  children: SyntaxNode[]
}

export interface SyntaxTree {
  root: SyntaxNode
  hasError: boolean
}

/** Throws a Failure for a text that is nested too deeply or takes too long. */
export type Parse = (text: string) => SyntaxTree

/** tree-sitter reports progress every hundred steps. Valid code takes about one step a character. */
const MAX_STEPS_PER_CHARACTER = 50

/** The runtime and the grammars are loaded once for each thread. */
let runtime: Promise<Runtime> | undefined
const parsers = new Map<string, Promise<Parse>>()

export function loadParser(grammar: 'ruby' | 'c' | 'rust'): Promise<Parse> {
  const parser = parsers.get(grammar) ?? createParser(grammar)
  parsers.set(grammar, parser)
  return parser
}

/** The object that holds the runtime's options is given its functions too. */
async function loadRuntime(): Promise<Runtime> {
  const options: object = { locateFile: () => shipped('grammars', 'runtime.wasm') }
  await Parser.init(options)
  return options as Runtime
}

async function createParser(grammar: string): Promise<Parse> {
  runtime ??= loadRuntime()
  const loaded = await runtime
  const language = await Language.load(readFileSync(shipped('grammars', `${grammar}.wasm`)))
  const parser = new Parser().setLanguage(language)
  const copy = copier(loaded, language)

  return (text) => {
    let allowed = 1000 + (text.length * MAX_STEPS_PER_CHARACTER) / 100
    let reached = 0
    const progressCallback = ({ currentOffset }: { currentOffset: number }): boolean => {
      reached = currentOffset
      return allowed-- < 0
    }
    const tree = parser.parse(text, null, { progressCallback })
    if (!tree) {
      parser.reset()
      // The offset counts bytes of UTF-16.
      throw new FailureAt(`takes more than ${MAX_STEPS_PER_CHARACTER} steps a character to parse`, text, reached / 2)
    }
    try {
      return { root: copy(tree, text), hasError: tree.rootNode.hasError }
    } finally {
      tree.delete()
    }
  }
}

export function child(node: SyntaxNode, field: string): SyntaxNode | undefined {
  return node.children.find((candidate) => candidate.field === field)
}

export function namedChildren(node: SyntaxNode | undefined): SyntaxNode[] {
  return node?.children.filter((candidate) => candidate.named && candidate.type !== 'comment') ?? []
}
