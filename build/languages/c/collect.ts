import { compareText } from '../../../src/model/paths.ts'
import type { Warn } from '../../base/problems.ts'
import type { CollectedNative, NativeFile } from '../declaration.ts'
import { loadParser } from '../syntax/parser.ts'
import { declare } from './declare.ts'
import { Documentation } from './documentation.ts'
import { Extension } from './extension.ts'
import { highlightC } from './highlight.ts'
import { readUnits } from './includes.ts'
import { Startup } from './startup.ts'

/** A vendored library has none of these, and so costs one scan. */
const USES_RUBY = /\brb_[a-z]\w* ?\(|\bVALUE\s+\w+ ?\(|ruby\.h[>"]|Document-[a-z]+:/
const DEFINES = /\brb_(?:define_|struct_define|const_set|include_module)|Document-[a-z]+:/

export async function collectC(files: NativeFile[], warn: Warn): Promise<CollectedNative> {
  const wanted = files.filter(({ text }) => USES_RUBY.test(text)).sort((a, b) => compareText(a.file, b.file))
  if (!wanted.some(({ text }) => DEFINES.test(text))) return { declarations: [], sources: [] }

  const units = readUnits(wanted, files, warn)
  const definitions = new Startup(new Extension(units), await loadParser('c'), warn).follow()
  const declarations = declare(definitions, new Documentation(units, definitions))

  const shown = new Set(declarations.flatMap(({ place, comment }) => [place.file, comment?.file]))
  const sources = units.filter(({ file }) => shown.has(file))
  return { declarations, sources: sources.map(({ file, text, tokens }) => ({ file, html: highlightC(text, tokens) })) }
}
