/** What this computer's RubyGems and Bundler have been told. */
import { homedir } from 'node:os'
import { delimiter, join } from 'node:path'
import { parseDocument } from 'yaml'
import { isFile, textAt } from './disk.ts'
import { askRuby } from './ruby.ts'

/** By Bundler's own keys, such as `BUNDLE_PATH`. */
export type BundlerSettings = Map<string, string>

/** The gem servers that `gem sources` would list. The last gemrc that names any wins. */
export async function configuredServers(): Promise<string[]> {
  const { env } = process
  const dotfile = join(homedir(), '.gemrc')
  const own = isFile(dotfile) ? dotfile : join(env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'gem', 'gemrc')
  const files = [join(env.ProgramData ?? '/etc', 'gemrc'), own, ...(env.GEMRC?.split(delimiter) ?? [])]
  const lists = files.map(settingsAt).map((settings) => settings.get(':sources') ?? settings.get('sources'))
  return lists.findLast(Array.isArray)?.map(String) ?? askRuby('Gem.sources.to_a')
}

/** A project's settings win over the environment, and that over the user's. */
export function bundlerSettings(project: string): BundlerSettings {
  const { env } = process
  const all = [
    ...settingsAt(env.BUNDLE_USER_CONFIG || join(env.BUNDLE_USER_HOME || join(homedir(), '.bundle'), 'config')),
    ...Object.entries(env),
    ...settingsAt(join(env.BUNDLE_APP_CONFIG || join(project, '.bundle'), 'config')),
  ]
  return new Map(all.filter(([key]) => /^BUNDLE_/.test(key)).map(([key, value]) => [key, String(value)]))
}

/** The address by which Bundler would reach a lockfile's remote: that of its mirror, and with its password. */
export function asBundlerReaches(remote: string, settings: BundlerSettings): string {
  const setting = (prefix: string, { href, host }: URL): string | undefined =>
    [href.replace(/\/?$/, '/'), host].flatMap((name) => settings.get(keyOf(prefix + name)) ?? [])[0]
  if (!URL.canParse(remote)) return remote
  const mirror = setting('mirror.', new URL(remote)) ?? settings.get(keyOf('mirror.all')) ?? remote
  if (!URL.canParse(mirror)) return mirror
  const url = new URL(mirror)
  const [username, ...password] = setting('', url)?.split(':') ?? []
  return username ? Object.assign(url, { username, password: password.join(':') }).href : mirror
}

function keyOf(name: string): string {
  return `BUNDLE_${name.replaceAll('.', '__').replaceAll('-', '___').toUpperCase()}`
}

function settingsAt(path: string): Map<string, unknown> {
  const settings: unknown = parseDocument(textAt(path), { schema: 'failsafe' }).toJS({ mapAsMap: true })
  return settings instanceof Map ? settings : new Map()
}
