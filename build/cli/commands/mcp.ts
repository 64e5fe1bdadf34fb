import type { Command } from 'commander'
import type { McpFlags } from '../../reports/mcp/mcp.ts'
import { withExamples, withGemServerOption, withRecipeOptions, withStoreOption } from '../options.ts'

export function define(command: Command): void {
  command
    .description('Answer an editor or a coding assistant about this project and its gems, on standard input and output')
    .action(async (flags: McpFlags) => (await import('../../reports/mcp/mcp.ts')).mcp(flags))
  withExamples(withRecipeOptions(withGemServerOption(withStoreOption(command))), [
    ['mcp', "the command to give to a Model Context Protocol client, in a project's folder"],
  ])
}
