import { join } from 'node:path'
import type { Command } from 'commander'
import type { Registry } from '../../../src/model/registry.ts'
import { Failure, UsageError } from '../../base/problems.ts'
import { printable, reportWarnings, UNPRINTABLE } from '../../base/terminal.ts'
import { writeWhole } from '../../base/write-whole.ts'
import { isFile, isFolder } from '../../read/sources/disk.ts'
import { runOptionsOf } from '../../run/run-options.ts'
import { buildSource, type SingleFlags } from '../../run/single.ts'
import { formatOption } from '../format-option.ts'
import { withExamples, withSingleOptions } from '../options.ts'

interface Flags extends SingleFlags {
  format: keyof typeof FORMATS
  out?: string
  full?: boolean
}

/** One text, or the files of a folder by their paths in it. */
type Output = string | Iterable<File> | AsyncIterable<File>
type File = [path: string, content: string | Uint8Array]

/** Each format loads only its own code. */
const FORMATS = {
  async json(registry) {
    const { exportJson } = await import('../../../src/model/export.ts')
    // What a terminal must not be sent is escaped, and so not lost.
    const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
    return `${JSON.stringify(exportJson(registry), null, 2).replace(UNPRINTABLE, escaped)}\n`
  },
  async markdown(registry, { out }) {
    if (out && !/\.(md|markdown|txt)$/i.test(out))
      return (await import('../../reports/formats/markdown.ts')).markdownFiles(registry)
    return (await import('../../../src/prose/pages.ts')).releaseMarkdown(registry)
  },
  async html(registry, options) {
    return (await import('../../reports/formats/html/html.ts')).htmlFiles(registry, (await runOptionsOf(options)).site)
  },
  async dot(registry, { full = false }) {
    return (await import('../../reports/formats/dot.ts')).exportDot(registry, full)
  },
  async pot(registry) {
    return (await import('../../reports/formats/pot.ts')).exportPot(registry)
  },
} satisfies Record<string, (registry: Registry, options: Omit<Flags, 'format'>) => Promise<Output>>

export function define(command: Command): void {
  command
    .description('Write one release out, without using the store')
    .argument('[source]', 'a folder, a .gem file, NAME or NAME@VERSION', '.')
    .addOption(formatOption('what to write', Object.keys(FORMATS)))
    .option('--out <path>', 'the file or folder to write, in place of standard output')
    .option('--full', 'for dot: list the members of each class')
    .action(run)
  withExamples(withSingleOptions(command), [
    ['export rack --format json', 'every object, as Ruby would see it'],
    ['export . --format markdown --out api', 'a Markdown file for each class'],
    ['export . --format html --out site', 'the site, for any file server'],
    ['export . --format dot --full', 'a class diagram for Graphviz'],
    ['export . --format pot --out po/docs.pot', 'a template for translators'],
  ])
}

async function run(source: string, options: Flags): Promise<void> {
  if (options.full && options.format !== 'dot') throw new UsageError('--full is for --format dot')
  if (options.format === 'html' && !options.out) throw new UsageError('--format html needs --out, the folder to write')
  const { registry, warnings } = await buildSource(source, options)
  reportWarnings(warnings)
  const output = await FORMATS[options.format](registry, options)
  const { format, out = '.' } = options
  if (typeof output !== 'string') {
    if (isFile(out)) throw new Failure(`${out} is a file, but --format ${format} writes a folder`)
    for await (const [file, content] of output) writeWhole(join(out, file), content)
  } else if (options.out) {
    if (isFolder(out)) throw new Failure(`${out} is a folder, but --format ${format} writes one file`)
    writeWhole(out, printable(output))
  } else {
    process.stdout.write(printable(output))
  }
}
