/** Reads each code file by itself, into plain data for the resolver and a highlighted listing for the reader. */
import type { SourceFile } from '../../src/model/registry.ts'
import { Failure, FailureAt, type Warn } from '../base/problems.ts'
import { decodeText } from '../base/text.ts'
import { collectC } from '../languages/c/collect.ts'
import type { Declaration, NativeFile } from '../languages/declaration.ts'
import { C_FILE, RBI_FILE, RBS_FILE, RUST_FILE } from '../languages/extensions.ts'
import { collectRbs } from '../languages/rbs/collect.ts'
import type { Statement } from '../languages/ruby/code.ts'
import { readFile } from '../languages/ruby/read.ts'
import { collectRbi } from '../languages/sorbet/rbi.ts'
import { loadParser } from '../languages/syntax/parser.ts'
import type { GemFiles } from '../read/sources/source.ts'
import type { Memo } from './memo.ts'

export type Listing = Omit<SourceFile, 'definitions'>

export interface Collected {
  ruby: { file: string; statements: Statement[] }[]
  c: Declaration[]
  /** Those of signature files, RBI among them. */
  rbs: Declaration[]
  listings: Listing[]
}

export interface CollectOptions {
  warn: Warn
  onProgress?: (step: string, done: number, total: number) => void
  memo?: Memo
}

export async function collect(
  source: GemFiles,
  files: string[],
  { warn, onProgress, memo }: CollectOptions,
): Promise<Collected> {
  const parse = await loadParser('ruby')
  const collected: Collected = { ruby: [], c: [], rbs: [], listings: [] }
  const cFiles: NativeFile[] = []
  const rustFiles: NativeFile[] = []
  for (const [index, file] of files.toSorted().entries()) {
    onProgress?.('parsing', index, files.length)
    try {
      const text = decodeText(source.read(file), file, warn)
      if (C_FILE.test(file)) cFiles.push({ file, text })
      else if (RUST_FILE.test(file)) rustFiles.push({ file, text })
      else if (RBS_FILE.test(file) || RBI_FILE.test(file)) {
        const language = RBS_FILE.test(file) ? 'rbs' : 'ruby'
        const { declarations, html } =
          language === 'rbs' ? collectRbs(file, text, warn) : collectRbi(parse, file, text, warn)
        for (const declaration of declarations) collected.rbs.push(declaration)
        collected.listings.push({ file, language, html })
      } else {
        const read = (warn: Warn): ReturnType<typeof readFile> => readFile(parse, file, text, warn)
        const { statements, html } = memo ? memo.recall(file, text, warn, read) : read(warn)
        collected.ruby.push({ file, statements })
        collected.listings.push({ file, language: 'ruby', html })
      }
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      warn({
        file,
        line: error instanceof FailureAt ? error.line : 1,
        kind: 'limit',
        message: `left out: ${error.message}`,
      })
    }
  }

  const c = await collectC(cFiles, warn)
  for (const source of c.sources) collected.listings.push({ ...source, language: 'c' })
  collected.c = c.declarations
  if (rustFiles.length === 0) return collected

  const { collectRust } = await import('../languages/rust/collect.ts')
  const rust = await collectRust(rustFiles, warn)
  for (const source of rust.sources) collected.listings.push({ ...source, language: 'rust' })
  return { ...collected, c: c.declarations.concat(rust.declarations) }
}
