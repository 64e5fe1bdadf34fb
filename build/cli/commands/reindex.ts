import type { Command } from 'commander'
import { counted, print } from '../../base/terminal.ts'
import { describeTally } from '../../store/tally.ts'
import { withExamples } from '../options.ts'
import { type TargetFlags, usingTarget, withTargetOptions } from '../target-options.ts'

export function define(command: Command): void {
  command
    .description('Rebuild the version lists, the catalogue and the cross-gem index from the releases')
    .option('--afresh', 'also rebuild what seems up to date')
    .action(async (flags: TargetFlags & { afresh?: boolean }) => {
      const { reindex } = await import('../../store/reindex.ts')
      await usingTarget(flags, async (store) => {
        const gems = counted(await reindex(store, { afresh: flags.afresh }), 'gem')
        print(`${flags.dryRun ? 'Would index' : 'Indexed'} ${gems} with ${describeTally(store)}.`)
      })
    })
  withExamples(withTargetOptions(command), [
    ['reindex', 'at Cloudflare, after `publish --no-index`'],
    ['reindex --store', 'in the local store'],
  ])
}
