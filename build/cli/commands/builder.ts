import type { Command } from 'commander'
import type { BuilderFlags } from '../fill/builder.ts'
import { budgetOption, withCapOptions } from '../fill/options.ts'
import { withExamples, withGemServerOption, withRecipeOptions } from '../options.ts'
import { withWorkerOption } from '../target-options.ts'

/** Half of what the free plan allows. */
const DEFAULT_BUDGET = 500

export function define(command: Command): void {
  command
    .description("Build and publish what comes to the site's queues at Cloudflare")
    .option('--once', 'end when the queues are empty')
    .addOption(budgetOption().default(DEFAULT_BUDGET))
    .action(async (flags: BuilderFlags) => (await import('../fill/builder.ts')).runBuilder(flags))
  withExamples(withRecipeOptions(withGemServerOption(withCapOptions(withWorkerOption(command)))), [
    ['builder', 'for as long as it runs; start one for each core'],
    ['builder --once --daily-budget 30000', 'as a scheduled job, on the paid plan'],
  ])
}
