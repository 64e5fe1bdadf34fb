/** A gemspec takes its version from the gem's code, which only the resolver can follow. That is passed in. */
import { decodeText } from '../../../base/text.ts'
import type { Value } from '../specification.ts'
import { readIfPossible, type Tree } from '../tree.ts'
import type { Script } from './scope.ts'

/** Gives the value of some Ruby, with as many of `files` loaded, in their order, as it takes to know it. */
export type Evaluate = (code: string, files: string[]) => Value
/** `read` gives the text of a file of the gem. */
export type LoadEvaluator = (read: (file: string) => string | undefined) => Promise<Evaluate>

/** A version stands in one of the likeliest few files, or is not worth the search. */
const MAX_FILES_LOADED = 30
const MAX_FILES_SEARCHED = 2000
const MAX_SEARCHES = 30
const MAX_CODE = 500

/** Answers for expressions such as `Shop::VERSION` and `Shop.version.to_s`. */
export async function constantsOf(gemspec: Script, tree: Tree, load: LoadEvaluator): Promise<(code: string) => Value> {
  const read = (file: string): string | undefined => {
    if (file === gemspec.file) return gemspec.text
    const bytes = readIfPossible(tree, file)
    // The build warns of a file's encoding when it comes to read it.
    return bytes ? decodeText(bytes, file, () => undefined) : undefined
  }
  const evaluate = await load(read)
  const files = likeliestFirst(tree.files, gemspec)
  const answers = new Map<string, Value>()

  const search = (code: string): Value => {
    const names = (code.match(/\w+/g) ?? []).join('|')
    const defining = new RegExp(`\\b(?=[A-Z])(?:${names}) *(?:\\|\\|)?=[^=]|\\bdef (?:\\w+\\.)?(?:${names})\\b`)
    const versions = files.filter((file) => /version/.test(file)).slice(0, MAX_FILES_LOADED)
    const early = evaluate(code, [gemspec.file, ...versions])
    if (early !== undefined) return early
    const others = files.filter((file) => !versions.includes(file) && defining.test(read(file) ?? ''))
    return others.length > 0
      ? evaluate(code, [gemspec.file, ...versions, ...others.slice(0, MAX_FILES_LOADED)])
      : undefined
  }

  return (code) => {
    if (!answers.has(code) && answers.size < MAX_SEARCHES && code.length <= MAX_CODE) answers.set(code, search(code))
    return answers.get(code)
  }
}

function likeliestFirst(files: string[], gemspec: Script): string[] {
  const featureOf = (path: string): string => path.replace(/^(\.*\/)*(lib\/)?|\.rb$/g, '')
  const mentioned = new Set(gemspec.text.match(/[\w./-]+/g)?.map(featureOf))
  const rank = (file: string): number =>
    (/version/.test(file) ? 0 : 200) + (mentioned.has(featureOf(file)) ? 0 : 100) + file.split('/').length
  return files
    .filter((file) => file.endsWith('.rb') && !/^(test|spec|vendor|examples?)\//.test(file))
    .map((file) => ({ file, rank: rank(file) }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MAX_FILES_SEARCHED)
    .map(({ file }) => file)
}
