import type { Command } from 'commander'
import { counted, formatWarning, print, report } from '../../base/terminal.ts'
import { buildSource, type SingleFlags } from '../../run/single.ts'
import { formatOption } from '../format-option.ts'
import { withExamples, withSingleOptions } from '../options.ts'

interface Flags extends SingleFlags {
  format: 'text' | 'json'
}

export function define(command: Command): void {
  command
    .description('Report dead references, wrong @param names and bad tags, and fail if there are any')
    .argument('[source]', 'a folder, a .gem file, NAME or NAME@VERSION', '.')
    .addOption(formatOption('how to report', ['text', 'json']))
    .action(run)
  withExamples(withSingleOptions(command), [
    ['check', 'the problems in this project, as file:line: message'],
    ['check --format json', 'the same, for an editor or a script'],
  ])
}

/** The build's warnings are this command's results, so they go to standard output. */
async function run(source: string, options: Flags): Promise<void> {
  const { registry, warnings } = await buildSource(source, options)
  const problems = warnings.map(({ file, line, kind, message }) => ({ file, line, kind, message }))
  if (options.format === 'json') print(JSON.stringify(problems, null, 2))
  else if (problems.length > 0) print(problems.map(formatWarning).join('\n'))
  report(`${registry.gem.name} ${registry.gem.version}: ${counted(problems.length, 'problem')}`)
  if (problems.length > 0) process.exitCode = 1
}
