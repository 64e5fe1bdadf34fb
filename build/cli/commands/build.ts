import type { Command } from 'commander'
import { print } from '../../base/terminal.ts'
import { type GatherOptions, gather } from '../../run/gather.ts'
import { Outcomes } from '../../run/outcomes.ts'
import { type RunFlags, runOptionsOf } from '../../run/run-options.ts'
import { holdsStore, openLocalStore } from '../../store/local/local.ts'
import { withBuildOptions, withExamples, withStoreOption } from '../options.ts'

interface Flags extends GatherOptions, RunFlags {
  store: string
  index: boolean
}

export function define(command: Command): void {
  command
    .description('Build gems into the local store')
    .argument('<source...>', 'a folder, a .gem file, NAME, NAME@VERSION or a Gemfile.lock')
    .action(build)
  withExamples(withBuildOptions(withStoreOption(command)), [
    ['build .', 'the gem in this folder'],
    ['build rack@2.2.22 rack@3.0.8', 'two releases, installed or downloaded'],
    ['build Gemfile.lock --store docs', 'every gem of a bundle'],
  ])
}

async function build(sources: string[], flags: Flags): Promise<void> {
  // A store that exists starts at once, in the background. A new one is not made for nothing but bad sources.
  let store = holdsStore(flags.store) ? openLocalStore(flags.store) : null
  try {
    const outcomes = new Outcomes(print)
    const run = await runOptionsOf(flags)
    const jobs = await gather(sources, flags, outcomes)
    if (jobs.length === 0) return

    store ??= openLocalStore(flags.store)
    const { Builder } = await import('../../run/builder.ts')
    const lines = flags.index ? new (await import('../../run/fresh-lines.ts')).FreshLines() : undefined
    await new Builder(store, { run, lines }, outcomes).build(jobs)
    if (!outcomes.allFailed()) await lines?.reindex(store)
    outcomes.sumUp()
  } finally {
    await store?.close()
  }
}
