import type { Command } from 'commander'
import type { RiFlags } from '../../reports/ri/ri.ts'
import { withExamples, withRecipeOptions, withStoreOption } from '../options.ts'

export function define(command: Command): void {
  command
    .description('Show a class, method or constant of this project or of the local store')
    .argument('<name>', 'such as Rack::Request, Rack::Request#params, Request.new, params, or a line of Ruby')
    .option('--gem <name>', 'look only in this gem of the store, given as NAME or NAME@VERSION')
    .option('--no-pager', 'never use a pager')
    .action(async (name: string, flags: RiFlags) => (await import('../../reports/ri/ri.ts')).ri(name, flags))
  withExamples(withRecipeOptions(withStoreOption(command)), [
    ['ri Rack::Request#params', 'a method, even an inherited one'],
    ['ri params', 'every method of that name'],
    ['ri Request --gem rack@2.2.22', 'a class in one release'],
  ])
}
