/** Ruby's own parser. Few gems need it, so it is loaded by the first text that does, and at once, since callers cannot wait. */
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import type { ParseResult } from '@ruby/prism/src/deserialize.js'
import type { parsePrism } from '@ruby/prism/src/parsePrism.js'
import { shipped } from '../../../base/installation.ts'
import { Failure } from '../../../base/problems.ts'

export interface Judged extends ParseResult {
  text: string
  /** Turns one of Prism's offsets, which count bytes, into one in the text. */
  offsetOf: (byte: number) => number
}

/** The text is decoded already, whatever its magic comment says; and it may be part of a method or a block. */
const OPTIONS = { encoding: false, partial_script: true } as const

/** One for each thread. */
let parse: ((bytes: Uint8Array) => ParseResult) | undefined

export function parseWithPrism(text: string): Judged {
  parse ??= load()
  const bytes = Buffer.from(text)
  try {
    return { ...parse(bytes), text, offsetOf: bytes.length === text.length ? (byte) => byte : offsetsIn(bytes) }
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error
    // It ran out of stack, and left its memory in no state to go on.
    parse = undefined
    throw new Failure('is nested too deeply to parse')
  }
}

function load(): (bytes: Uint8Array) => ParseResult {
  const library: { parsePrism: typeof parsePrism } = createRequire(import.meta.url)(shipped('grammars', 'prism.cjs'))
  const module = new WebAssembly.Module(readFileSync(shipped('grammars', 'prism.wasm')))
  // Parsing needs nothing of the system, and Node's WASI would print a warning. Each call is told "bad descriptor".
  const system = Object.fromEntries(WebAssembly.Module.imports(module).map(({ name }) => [name, () => 8]))
  const { exports } = new WebAssembly.Instance(module, { wasi_snapshot_preview1: system })
  ;(exports._initialize as () => void)()
  return (bytes) => library.parsePrism(exports, bytes, OPTIONS)
}

function offsetsIn(bytes: Uint8Array): (byte: number) => number {
  const offsets = new Uint32Array(bytes.length + 1)
  let offset = 0
  for (const [at, byte] of bytes.entries()) {
    // Only the first byte of a character counts, and twice if it has four.
    if ((byte & 0xc0) !== 0x80) offset += byte >= 0xf0 ? 2 : 1
    offsets[at + 1] = offset
  }
  return (byte) => offsets[byte] ?? offset
}
