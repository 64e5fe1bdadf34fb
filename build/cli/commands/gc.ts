import type { Command } from 'commander'
import { counted, print, report } from '../../base/terminal.ts'
import { withExamples } from '../options.ts'
import { type TargetFlags, usingTarget, withTargetOptions } from '../target-options.ts'

export function define(command: Command): void {
  command.description('Delete the values that no release uses').action(collect)
  withExamples(withTargetOptions(command), [
    ['gc --dry-run', 'how many there are at Cloudflare'],
    ['gc --store', 'in the local store'],
  ])
}

async function collect(flags: TargetFlags): Promise<void> {
  const { findGarbage, noticeOf } = await import('../../store/gc.ts')
  const { sweepEvenIfFull } = await import('../../store/room.ts')
  await usingTarget(flags, async (store) => {
    const keys = await findGarbage(store)
    if (flags.dryRun) return print(`Would delete ${counted(keys.length, 'unused value')}.`)
    const minutes = Math.floor(noticeOf(store) / 60_000)
    if (keys.length > 0 && minutes > 0) report(`Giving publishers and readers ${counted(minutes, 'minute')} of notice.`)
    print(`Deleted ${counted(await sweepEvenIfFull(store, keys), 'unused value')}.`)
  })
}
