import { type Command, InvalidArgumentError } from 'commander'
import { print } from '../../base/terminal.ts'
import { isGemName, isGemVersion } from '../../read/sources/specification.ts'
import { withExamples } from '../options.ts'
import { type TargetFlags, usingTarget, withTargetOptions } from '../target-options.ts'

interface Named {
  name: string
  version: string | null
}

export function define(command: Command): void {
  command
    .description('Take a release, or all of a gem, off the site')
    .argument('<gem>', 'NAME or NAME@VERSION', namedOf)
    .option('--no-index', 'leave the catalogue and the cross-gem index to a later `yardarm reindex`')
    .action(remove)
  withExamples(withTargetOptions(command), [
    ['remove rack@2.2.22', 'one release, from Cloudflare'],
    ['remove rack --store', 'every release, from the local store'],
  ])
}

async function remove(named: Named, flags: TargetFlags & { index: boolean }): Promise<void> {
  const { removeEvenIfFull } = await import('../../store/room.ts')
  await usingTarget(flags, async (store) => {
    const { versions, isFreed } = await removeEvenIfFull(store, named, flags.index)
    const space = isFreed ? 'The disk was full, so the space is freed already.' : '`yardarm gc` frees the space.'
    print(`${flags.dryRun ? 'Would remove' : 'Removed'} ${named.name} ${versions.join(', ')}. ${space}`)
  })
}

function namedOf(text: string): Named {
  const [name = '', version = null, ...rest] = text.split('@')
  if (isGemName(name) && (version === null || isGemVersion(version)) && rest.length === 0) return { name, version }
  throw new InvalidArgumentError('It is not NAME or NAME@VERSION.')
}
