/** source -> files -> declarations -> registry */
import { compareText } from '../src/model/paths.ts'
import type { Registry } from '../src/model/registry.ts'
import { isRuby } from '../src/model/ruby.ts'
import type { Warn, Warning } from './base/problems.ts'
import { type CollectOptions, collect } from './collect/collect.ts'
import { declareRuby } from './collect/ruby-itself/ruby-itself.ts'
import { borrowOutlines } from './describe/borrowed.ts'
import { describe } from './describe/describe.ts'
import { withDefinitions } from './describe/listings.ts'
import { asRubyHasThem } from './describe/ruby-itself.ts'
import type { CustomTag } from './languages/comments/tag-table.ts'
import { readSettings } from './read/settings/read.ts'
import type { GemFiles } from './read/sources/source.ts'
import type { KnownMethod } from './resolve/call.ts'
import { resolve } from './resolve/resolve.ts'

export interface BuildOptions extends Pick<CollectOptions, 'onProgress' | 'memo'> {
  /** The releases to resolve against, direct or not, each after those that it depends on. */
  dependencies?: Registry[]
  /** What the operator adds: tags, the meaning of a DSL's calls, and the language to translate into. */
  tags?: CustomTag[]
  handlers?: KnownMethod[]
  locale?: string
}

export interface Built {
  registry: Registry
  /** Sorted by place. */
  warnings: Warning[]
}

export async function buildRegistry(source: GemFiles, options: BuildOptions = {}): Promise<Built> {
  const { dependencies = [], locale } = options
  const warnings = new Map<string, Warning>()
  const warn: Warn = (warning) => warnings.set(`${warning.file}:${warning.line}: ${warning.message}`, warning)

  const settings = readSettings(source, warn)
  const translate = locale
    ? (await import('./describe/i18n/translate.ts')).readTranslations(source, locale, warn)
    : undefined
  const { program, listings, origins } = await readProgram(source, settings.code, options, warn)
  const { namespaces, documents, images } = await describe(program, {
    ...options,
    source,
    settings,
    dependencies,
    translate,
    warn,
  })

  const registry: Registry = {
    gem: { ...source.gem, title: settings.title },
    dependencies: dependencies.map(({ gem: { name, version } }) => ({ name, version })),
    namespaces: origins ? asRubyHasThem(namespaces, origins, source.gem.version) : namespaces,
    borrowed: borrowOutlines(namespaces, dependencies),
    documents,
    sources: withDefinitions(listings, namespaces),
    images,
  }
  return { registry, warnings: [...warnings.values()].sort((a, b) => compareText(a.file, b.file) || a.line - b.line) }
}

/** The statements and declarations, which are large, end their life here. */
async function readProgram(source: GemFiles, files: string[], options: BuildOptions, warn: Warn) {
  const { dependencies = [], handlers = [], onProgress, memo } = options
  const collected = await collect(source, files, { warn, onProgress, memo })
  const ruby = isRuby(source.gem) ? declareRuby(collected.rbs, source.gem.version) : null
  const declared = ruby ? { ...collected, rbs: ruby.declarations } : collected
  const program = await resolve(declared, { gem: source.gem, dependencies, handlers, warn })
  return { program, listings: collected.listings, origins: ruby?.origins }
}
