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

async function remove({ name, version }: Named, flags: TargetFlags & { index: boolean }): Promise<void> {
  const [{ removeReleases }, { reindex }] = await Promise.all([
    import('../../store/releases.ts'),
    import('../../store/reindex.ts'),
  ])
  await usingTarget(flags, async (store) => {
    const removed = { name, versions: await removeReleases(store, name, version) }
    if (flags.index) await reindex(store, { removed })
    print(
      `${flags.dryRun ? 'Would remove' : 'Removed'} ${name} ${removed.versions.join(', ')}. \`yardarm gc\` frees the space.`,
    )
  })
}

function namedOf(text: string): Named {
  const [name = '', version = null, ...rest] = text.split('@')
  if (isGemName(name) && (version === null || isGemVersion(version)) && rest.length === 0) return { name, version }
  throw new InvalidArgumentError('It is not NAME or NAME@VERSION.')
}
