import { type Command, InvalidArgumentError } from 'commander'
import { budgetOption, withCapOptions, withRequestOptions } from '../fill/options.ts'
import { withBuildOptions, withExamples, withStoreOption } from '../options.ts'
import type { ServeFlags } from '../serve/serve.ts'

export function define(command: Command): void {
  command
    .description('Build gems into the local store, and serve it')
    .argument('[source...]', 'a folder, a .gem file, NAME, NAME@VERSION or a Gemfile.lock')
    .option('-p, --port <number>', 'the port; 0 takes a free one', portOf, 8808)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--watch', 'build a folder again when it changes, and refresh its open pages')
    .action(async (sources: string[], flags: ServeFlags) => (await import('../serve/serve.ts')).serve(sources, flags))
  withCapOptions(withRequestOptions(command).addOption(budgetOption()))
  withExamples(withBuildOptions(withStoreOption(command)), [
    ['serve', 'this project and the gems of its Gemfile.lock'],
    ['serve . --watch', 'the gem that you are writing'],
    ['serve rails --deps', 'a gem and all that it depends on'],
    ['serve --on-request', 'any gem, built when a reader first asks for it'],
  ])
}

function portOf(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('A port is from 0 to 65535.')
  return Number(text)
}
