import { type Command, InvalidArgumentError } from 'commander'
import { Failure } from '../../base/problems.ts'
import { print, reportWarnings } from '../../base/terminal.ts'
import { KINDS, type Subject, subjectsOf } from '../../emit/coverage.ts'
import { buildSource, type SingleFlags } from '../../run/single.ts'
import { formatOption } from '../format-option.ts'
import { withExamples, withSingleOptions } from '../options.ts'

interface Flags extends SingleFlags {
  listUndoc?: boolean
  min?: number
  private?: boolean
  format: 'text' | 'json'
}

interface Tally {
  total: number
  undocumented: number
}

const TITLES = {
  module: 'Modules',
  class: 'Classes',
  constant: 'Constants',
  attribute: 'Attributes',
  method: 'Methods',
}

export function define(command: Command): void {
  command
    .description('Count how much of a gem is documented')
    .argument('[source]', 'a folder, a .gem file, NAME or NAME@VERSION', '.')
    .option('--list-undoc', 'list what has no comment, with its place')
    .option('--min <percent>', 'fail if less than this is documented', percentage)
    .option('--private', 'count private and protected objects too')
    .addOption(formatOption('how to report', ['text', 'json']))
    .action(run)
  withExamples(withSingleOptions(command), [
    ['stats --list-undoc', 'what is left to document in this project'],
    ['stats --min 90', 'fail a CI run below 90%'],
  ])
}

async function run(source: string, options: Flags): Promise<void> {
  const { registry, warnings } = await buildSource(source, options)
  // What `check` reports has no bearing on the count, but a file that could not be read has.
  reportWarnings(warnings.filter(({ kind }) => kind === 'syntax' || kind === 'limit'))
  const subjects = subjectsOf(registry, { all: options.private ?? false })
  const missing = subjects.filter(({ documented }) => !documented)
  const exact = subjects.length === 0 ? 100 : (100 * (subjects.length - missing.length)) / subjects.length
  // Rounded down, so that what is shown never reaches a minimum that was missed.
  const percent = Math.floor(exact * 100 + 1e-9) / 100
  const kinds = KINDS.map((kind) => ({ kind, ...tally(subjects.filter((subject) => subject.kind === kind)) }))

  if (options.format === 'json') {
    const objects = missing.map(({ path, kind, file, line }) => ({ path, kind, file, line }))
    print(JSON.stringify({ percent, ...tally(subjects), kinds, objects }, null, 2))
  } else {
    const places = options.listUndoc ? missing.map(({ file, line, path }) => `${file}:${line}: ${path}`) : []
    if (places.length > 0) print(`${places.join('\n')}\n`)
    for (const { kind, total, undocumented } of kinds) {
      print(`${`${TITLES[kind]}:`.padEnd(12)}${String(total).padStart(6)}  (${undocumented} undocumented)`)
    }
    print(`${percent.toFixed(2)}% documented`)
  }
  if (exact < (options.min ?? 0)) throw new Failure(`${percent.toFixed(2)}% is below the minimum of ${options.min}%`)
}

function tally(subjects: Subject[]): Tally {
  return { total: subjects.length, undocumented: subjects.filter(({ documented }) => !documented).length }
}

function percentage(text: string): number {
  const value = /^\d+(\.\d+)?%?$/.test(text) ? Number.parseFloat(text) : Number.NaN
  if (!(value <= 100)) throw new InvalidArgumentError('It is not a number from 0 to 100.')
  return value
}
