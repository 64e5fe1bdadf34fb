import { Failure, type Warn } from '../../base/problems.ts'
import type { CollectedNative, NativeFile } from '../declaration.ts'
import { Lines } from '../syntax/lines.ts'
import { loadParser } from '../syntax/parser.ts'
import { Crate, type RustFile } from './crate.ts'
import { declare } from './declare.ts'
import { highlightRust } from './highlight.ts'
import { Startup } from './startup.ts'

/** Before `Lazy`, magnus kept a class with `memoize!(RClass: …)`. The grammar reads no code inside a macro's call. */
const MEMOIZE = /\b(?:magnus::)?memoize!\(\w+:/g

export async function collectRust(files: NativeFile[], warn: Warn): Promise<CollectedNative> {
  const entry = files.find(({ text }) => text.includes('magnus') && text.includes('define_'))
  if (!entry) return { declarations: [], sources: [] }
  const parse = await loadParser('rust')

  const withinLimits = (file: string, work: () => void): void => {
    try {
      work()
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      warn({ file, line: 1, kind: 'limit', message: `left out: ${error.message}` })
    }
  }

  const parsed: RustFile[] = []
  for (const { file, text } of files) {
    const readable = text.replace(MEMOIZE, (opening) => '('.padStart(opening.length))
    withinLimits(file, () => parsed.push({ file, text, lines: new Lines(text), root: parse(readable).root }))
  }
  const crate = new Crate(parsed)
  const startup = new Startup(crate)
  withinLimits(entry.file, () => startup.follow())

  const declarations = startup.definitions.map((definition) => declare(definition, crate))
  const shown = new Set(declarations.flatMap(({ place, comment }) => [place.file, comment?.file]))
  const sources = parsed.filter(({ file }) => shown.has(file))
  return { declarations, sources: sources.map(({ file, text, root }) => ({ file, html: highlightRust(text, root) })) }
}
