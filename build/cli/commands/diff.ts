import type { Command } from 'commander'
import { UsageError } from '../../base/problems.ts'
import { formatWarning, print, report } from '../../base/terminal.ts'
import { isLockfile } from '../../read/sources/lockfile.ts'
import type { SourceOptions } from '../../read/sources/source.ts'
import { breaks, type Comparison, compareRegistries } from '../../reports/diff/compare.ts'
import { STYLES, writeComparison, writeUpgrade } from '../../reports/diff/formats.ts'
import { type RunFlags, runOptionsOf } from '../../run/run-options.ts'
import { buildSource } from '../../run/single.ts'
import { formatOption } from '../format-option.ts'
import { withExamples, withSourceOptions } from '../options.ts'

type Flags = SourceOptions & RunFlags & { format: 'text' | 'markdown' | 'json'; failOnBreaking?: boolean }

export function define(command: Command): void {
  withSourceOptions(command)
    .description('Show the API changes between two releases, or between two lockfiles')
    .argument('<old>', 'a SOURCE or a lockfile')
    .argument('<new>', 'another of the same kind')
    .addOption(formatOption('how to write them', ['text', 'markdown', 'json']))
    .option('--fail-on-breaking', 'exit with 1 if a change can break a caller')
    .action(diff)
  withExamples(command, [
    ['diff rack@2.2.22 rack@3.0.8', 'what changed between two releases'],
    ['diff shop@1.4.0 . --fail-on-breaking', 'check a working copy against a release'],
    ['diff old.lock Gemfile.lock --format markdown', 'an upgrade report for a pull request'],
  ])
}

async function diff(before: string, after: string, flags: Flags): Promise<void> {
  if (isLockfile(before) !== isLockfile(after)) {
    const [lockfile, other] = isLockfile(before) ? [before, after] : [after, before]
    throw new UsageError(`${lockfile} is a lockfile, but ${other} is not one that exists`)
  }
  const comparisons = await (isLockfile(before) ? diffLockfiles : diffSources)(before, after, flags)
  const failed = comparisons.filter(({ error }) => error !== null)
  for (const { name, error } of failed) report(`${name} was not compared: ${error}`)
  if (failed.length > 0 || (flags.failOnBreaking && comparisons.some(breaks))) process.exitCode = 1
}

async function diffSources(before: string, after: string, flags: Flags): Promise<Comparison[]> {
  const [old, current] = [await buildSource(before, flags), await buildSource(after, flags)]
  // A file that could not be read would otherwise look as if its methods had been removed.
  for (const [source, { warnings }] of [
    [before, old],
    [after, current],
  ] as const) {
    for (const warning of warnings.filter(({ kind }) => kind === 'syntax' || kind === 'limit'))
      report(`${source}: ${formatWarning(warning)}`)
  }
  const comparison = compareRegistries(old.registry, current.registry)
  const { format } = flags
  print(format === 'json' ? JSON.stringify(comparison, null, 2) : writeComparison(comparison, STYLES[format]))
  return [comparison]
}

async function diffLockfiles(before: string, after: string, flags: Flags): Promise<Comparison[]> {
  const { compareLockfiles } = await import('../../reports/diff/upgrade.ts')
  const gems = await compareLockfiles([before, after], flags, (await runOptionsOf(flags)).options)
  const { format } = flags
  print(format === 'json' ? JSON.stringify({ gems }, null, 2) : writeUpgrade(gems, STYLES[format]))
  return gems
}
