import type { Warn, Warning } from '../base/problems.ts'
import type { readFile } from '../languages/ruby/read.ts'

type Read = ReturnType<typeof readFile>

/** What was last read from each Ruby file of one gem, so that `--watch` parses only the files that were saved. */
export class Memo {
  readonly #entries = new Map<string, { text: string; read: Read; warnings: Warning[] }>()

  recall(file: string, text: string, warn: Warn, readAnew: (warn: Warn) => Read): Read {
    let entry = this.#entries.get(file)
    if (entry?.text !== text) {
      const warnings: Warning[] = []
      entry = { text, read: readAnew((warning) => warnings.push(warning)), warnings }
      this.#entries.set(file, entry)
    }
    for (const warning of entry.warnings) warn(warning)
    return entry.read
  }
}
