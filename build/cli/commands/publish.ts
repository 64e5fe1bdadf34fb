import { type Command, InvalidArgumentError } from 'commander'
import { UsageError } from '../../base/problems.ts'
import { withBuildOptions, withExamples } from '../options.ts'
import type { Shard } from '../publish/list.ts'
import type { PublishFlags } from '../publish/publish.ts'
import { withWorkerOption } from '../target-options.ts'

export function define(command: Command): void {
  command
    .description('Build gems and upload them to Cloudflare KV')
    .argument('[source...]', 'a folder, a .gem file, NAME, NAME@VERSION or a Gemfile.lock')
    .option('--from <file>', 'also take the sources in a file, one a line, skipping the releases that are there')
    .option('--shard <n/total>', 'take only one share of that file, such as 3/16', shardOf)
    .option('--dry-run', 'count the writes and bytes, and upload nothing')
    .action(async (sources: string[], flags: PublishFlags) => {
      if (sources.length === 0 && !flags.from) throw new UsageError('Name a source, or a file of them with --from')
      if (flags.shard && !flags.from) throw new UsageError('--shard takes a share of the file that --from names')
      await (await import('../publish/publish.ts')).publish(sources, flags)
    })
  withExamples(withBuildOptions(withWorkerOption(command)), [
    ['publish .', 'the gem in this folder'],
    ['publish rails --deps --dry-run', 'what a gem and its dependencies would take'],
    ['publish --from gems.txt --shard 3/16 --no-index', 'one share of a long list'],
  ])
}

function shardOf(text: string): Shard {
  const [, index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.map(Number) ?? []
  if (index < 1 || index > count) throw new InvalidArgumentError('A share is from 1/N to N/N.')
  return { index, count }
}
