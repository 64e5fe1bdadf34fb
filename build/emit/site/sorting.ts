/** Sorts more lines than fit in memory. */
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { deflateSync, inflateSync } from 'node:zlib'

/** Lines in order, some at a time. */
export type Run = AsyncIterable<string[]> | Iterable<string[]>

/** How many characters are held before they go to disk. */
const HELD_SIZE = 24 * 1024 * 1024
const LINES_PER_FILE = 2000

export class Sorter {
  /** How many characters have been added. */
  size = 0
  #held: string[] = []
  #spilledSize = 0
  #folder: string | null = null
  readonly #spills: string[][] = []
  readonly #heldSize: number

  constructor(heldSize = HELD_SIZE) {
    this.#heldSize = heldSize
  }

  async add(lines: string[]): Promise<void> {
    for (const line of lines) {
      this.#held.push(line)
      this.size += line.length
    }
    if (this.size - this.#spilledSize > this.#heldSize) await this.#spill()
  }

  runs(): Run[] {
    return [...this.#spills.map(readFiles), inPieces(this.#held.sort())]
  }

  async close(): Promise<void> {
    if (this.#folder) await rm(this.#folder, { recursive: true, force: true })
  }

  async #spill(): Promise<void> {
    this.#folder ??= await mkdtemp(join(tmpdir(), 'yardarm-index-'))
    const files: string[] = []
    for (const lines of inPieces(this.#held.sort())) {
      const file = join(this.#folder, `${this.#spills.length}-${files.length}`)
      await writeFile(file, deflateSync(lines.join('\n'), { level: 1 }))
      files.push(file)
    }
    this.#spills.push(files)
    this.#held = []
    this.#spilledSize = this.size
  }
}

function* inPieces(lines: string[]): Iterable<string[]> {
  for (let at = 0; at < lines.length; at += LINES_PER_FILE) yield lines.slice(at, at + LINES_PER_FILE)
}

async function* readFiles(files: string[]): AsyncIterable<string[]> {
  for (const file of files)
    yield inflateSync(await readFile(file))
      .toString()
      .split('\n')
}

/** One run of the lines of all, with one piece of each in memory. */
export async function* mergeRuns(runs: Run[]): AsyncIterable<string[]> {
  let sources = runs.map((run) => ({ pieces: nonEmpty(run), lines: [] as string[] }))
  while (true) {
    for (const source of sources) if (source.lines.length === 0) source.lines = (await source.pieces.next()).value ?? []
    sources = sources.filter(({ lines }) => lines.length > 0)
    if (sources.length === 0) return

    // No run has anything still to come that stands before the least of the pieces' last lines.
    const [bound = ''] = sources.map(({ lines }) => lines.at(-1) ?? '').sort()
    const ready = sources.map(({ lines }) => {
      const beyond = lines.findIndex((line) => line > bound)
      return lines.splice(0, beyond < 0 ? lines.length : beyond)
    })
    yield ([] as string[]).concat(...ready).sort()
  }
}

async function* nonEmpty(run: Run): AsyncGenerator<string[], undefined> {
  for await (const lines of run) if (lines.length > 0) yield lines
}
