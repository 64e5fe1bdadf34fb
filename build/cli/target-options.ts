/** How a command is told which site to act on. */
import { type Command, InvalidArgumentError, Option } from 'commander'
import { Failure } from '../base/problems.ts'
import { DEFAULT_WORKER } from '../store/cloudflare/worker-name.ts'
import { type TalliedStore, tallied } from '../store/tally.ts'
import { DEFAULT_STORE } from './options.ts'

export interface TargetFlags {
  worker: string
  store?: string
  dryRun?: boolean
}

export function withWorkerOption(command: Command): Command {
  return command.option('--worker <name>', 'the name of the site at Cloudflare', workerName, DEFAULT_WORKER)
}

/** For a command that acts on the deployed site, or on a local store if it is given one. */
export function withSiteOptions(command: Command): Command {
  const store = new Option('--store [dir]', 'act on a local store, not on Cloudflare').preset(DEFAULT_STORE)
  return withWorkerOption(command).addOption(store.conflicts('worker'))
}

export function withTargetOptions(command: Command): Command {
  return withSiteOptions(command).option('--dry-run', 'change nothing')
}

export async function usingTarget(flags: TargetFlags, work: (store: TalliedStore) => Promise<void>): Promise<void> {
  const dryRun = flags.dryRun ?? false
  const { holdsStore, openLocalStore } = await import('../store/local/local.ts')
  if (flags.store === undefined) {
    const [{ openCloudflareStore }, { findToken }] = await Promise.all([
      import('../store/cloudflare/open.ts'),
      import('../store/cloudflare/token.ts'),
    ])
    // Someone who has only ever run `serve` means the store here, and should not be sent to log in.
    if (holdsStore(DEFAULT_STORE) && !(await findToken())) {
      throw new Failure(`There is no Cloudflare token. For the local store in ${DEFAULT_STORE}, add --store.`)
    }
    return work(tallied(await openCloudflareStore(flags.worker), dryRun))
  }
  if (!holdsStore(flags.store)) throw new Failure(`There is no store in ${flags.store}.`)
  const store = openLocalStore(flags.store)
  await work(tallied(store, dryRun)).finally(store.close)
}

function workerName(text: string): string {
  if (/^[a-z0-9](?:[a-z0-9-]{0,52}[a-z0-9])?$/.test(text)) return text
  throw new InvalidArgumentError('A name has small letters, digits and dashes, 54 at most.')
}
