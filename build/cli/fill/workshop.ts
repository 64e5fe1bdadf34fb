import { Failure } from '../../base/problems.ts'
import { bundlerSettings, configuredServers, withCredentials } from '../../read/sources/configuration.ts'
import type { WorkshopOptions } from '../../run/fill/consume.ts'
import { type RunFlags, runOptionsOf } from '../../run/run-options.ts'
import type { CapFlags } from './options.ts'

export interface WorkshopFlags extends CapFlags, RunFlags {
  gemServer?: string
}

/** One gem server is asked and no other: the one that is given, else the first that RubyGems would ask. */
export async function workshopOptionsOf(flags: WorkshopFlags, say: (line: string) => void): Promise<WorkshopOptions> {
  const server = flags.gemServer ?? (await configuredServers())[0]
  if (!server) throw new Failure('No gem server is configured. Pass --gem-server URL.')
  return { ...flags, server: withCredentials(server, bundlerSettings('.')), say, run: await runOptionsOf(flags) }
}
