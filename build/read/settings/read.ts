import { posix } from 'node:path'
import { parse } from 'yaml'
import { Failure, type Warn } from '../../base/problems.ts'
import { decodeText } from '../../base/text.ts'
import type { GemFiles } from '../sources/source.ts'
import { applyOptions, type Origin, RDOC_OPTIONS, splitWords, YARD_OPTIONS } from './options.ts'
import { noSettings, type RawSettings } from './raw-settings.ts'
import { selectFiles } from './select.ts'
import type { Settings } from './settings.ts'

/** Where two places disagree, the later wins: the gemspec, `.rdoc_options`, `.document`, `.yardopts`. */
export function readSettings(source: GemFiles, warn: Warn): Settings {
  const raw = noSettings()
  const read = (file: string): string => readSettingsFile(source, file, warn)

  const originOf = (file: string, text: string): Origin => ({
    file,
    lineOf: (value) => text.slice(0, Math.max(text.indexOf(value), 0)).split('\n').length,
    hasFile: (name) => source.files.some((each) => each.toLowerCase() === posix.normalize(name).toLowerCase()),
    warn,
  })

  const { paths: rdocPaths } = applyOptions(
    source.rdocOptions,
    RDOC_OPTIONS,
    raw,
    originOf(`${source.gem.name}.gemspec`, ''),
  )
  raw.extras.push(...source.extraRdocFiles, ...rdocPaths)
  const yaml = read('.rdoc_options')
  applyRdocOptions(yaml, raw, originOf('.rdoc_options', yaml))
  for (const file of ['.document', '.yardopts']) {
    const text = read(file)
    const { paths, extras } = applyOptions(splitWords(text, file, warn), YARD_OPTIONS, raw, originOf(file, text))
    raw.paths.push(...paths)
    raw.extras.push(...extras)
  }

  const { title, markup, tomdoc, unlinked, tags } = raw
  return { ...selectFiles(source, raw, read, warn), title, markup, tomdoc, unlinked, tags }
}

function readSettingsFile(source: GemFiles, file: string, warn: Warn): string {
  if (!source.files.includes(file)) return ''
  try {
    return decodeText(source.read(file), file, warn)
  } catch (error) {
    if (!(error instanceof Failure)) throw error
    warn({ file, line: 1, kind: 'settings', message: error.message })
    return ''
  }
}

/** The keys of `.rdoc_options` that matter here, and the options that they stand for. */
const RDOC_KEYS = {
  main_page: '--main',
  title: '--title',
  markup: '--markup',
  exclude: '--exclude',
  autolink_excluded_words: '--autolink-excluded-words',
}

function applyRdocOptions(text: string, raw: RawSettings, origin: Origin): void {
  const { file, warn } = origin
  let values: unknown
  try {
    values = text && parse(text, { schema: 'failsafe', mapAsMap: true, logLevel: 'error' })
  } catch (error) {
    const { message, linePos } = error as Error & { linePos?: [{ line: number }] }
    warn({ file, line: linePos?.[0].line ?? 1, kind: 'settings', message: message.split('\n')[0] ?? message })
  }
  if (!(values instanceof Map)) return
  for (const [key, option] of Object.entries(RDOC_KEYS)) {
    for (const value of [values.get(key)].flat()) {
      if (typeof value !== 'string' || !value) continue
      // Psych writes a regular expression as `!ruby/regexp /secret/i`.
      const isPattern = key === 'exclude' && text.includes(`regexp ${value}`)
      applyOptions([option, isPattern ? value.replace(/^\/|\/[mix]*$/g, '') : value], RDOC_OPTIONS, raw, origin)
    }
  }
}
