import type { Command } from 'commander'
import type { FollowFlags } from '../fill/follow.ts'
import { wholeFrom, withCapOptions } from '../fill/options.ts'
import { withExamples, withGemServerOption, withRecipeOptions } from '../options.ts'
import { withSiteOptions } from '../target-options.ts'

export function define(command: Command): void {
  command
    .description('Keep a site in step with a gem server: add the latest releases, and remove those that are yanked')
    .option('--once', 'end when the site has caught up, or its queue has been sent all that it lacks')
    .option('--known', 'only the gems that the site has')
    .option('--afresh', "compare the server's whole index with the site, wherever the last run left off")
    .option('--every <seconds>', 'how often to look', wholeFrom(1, 86_400), 60)
    .action(async (flags: FollowFlags) => (await import('../fill/follow.ts')).follow(flags))
  withExamples(withRecipeOptions(withGemServerOption(withCapOptions(withSiteOptions(command)))), [
    ['follow --known --once', "send the new releases of the site's gems to its builders"],
    ['follow --store --gem-server https://gems.example.com', "build all of a company's gems, beside `serve`"],
  ])
}
