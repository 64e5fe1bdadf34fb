import { homedir } from 'node:os'
import { join } from 'node:path'

/** A folder of the user's cache, which may be deleted at any time. */
export function cacheFolder(name: string): string {
  const { env } = process
  return join(env.XDG_CACHE_HOME || env.LOCALAPPDATA || join(homedir(), '.cache'), 'yardarm', name)
}
