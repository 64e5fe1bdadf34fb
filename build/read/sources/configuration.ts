/** What this computer's RubyGems and Bundler have been told. */
import { homedir } from 'node:os'
import { delimiter, join, resolve } from 'node:path'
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
  const home = env.BUNDLE_USER_HOME || join(homedir(), '.bundle')
  const inFile = (path: string): [string, unknown][] => (env.BUNDLE_IGNORE_CONFIG ? [] : [...settingsAt(path)])
  const all = [
    ...inFile(env.BUNDLE_CONFIG || env.BUNDLE_USER_CONFIG || join(home, 'config')),
    ...Object.entries(env),
    ...inFile(resolve(project, env.BUNDLE_APP_CONFIG || '.bundle', 'config')),
  ]
  return new Map(all.filter(([key]) => /^BUNDLE_/.test(key)).map(([key, value]) => [spelt(key), String(value)]))
}

/** The addresses at which Bundler would try a lockfile's remote: its mirror's if it has one, and with their passwords. */
export function asBundlerReaches(remote: string, settings: BundlerSettings): string[] {
  if (!URL.canParse(remote)) return [remote]
  const name = ['all', ...namesOf(new URL(remote))].find((each) => settings.has(keyOf(`mirror.${each}`)))
  const mirror = settings.get(keyOf(`mirror.${name}`))
  const timeout = settings.get(keyOf(`mirror.${name}.fallback_timeout`)) ?? 'false'
  const addresses = mirror ? [mirror, ...(/^(?:false|0)$/.test(timeout) ? [] : [remote])] : [remote]
  return addresses.map((address) => withCredentials(address, settings))
}

/** Those in the address itself come first. */
export function withCredentials(address: string, settings: BundlerSettings): string {
  if (!URL.canParse(address) || new URL(address).username) return address
  const url = new URL(address)
  const [credentials] = namesOf(url).flatMap((name) => settings.get(keyOf(name)) ?? [])
  const [username, ...password] = credentials?.split(':') ?? []
  return username ? Object.assign(url, { username, password: password.join(':') }).href : address
}

/** What a setting may call a server, the more exact first. */
function namesOf({ origin, pathname, host, hostname }: URL): string[] {
  return [origin + pathname.replace(/\/?$/, '/'), host, hostname]
}

function keyOf(name: string): string {
  return spelt(`BUNDLE_${name.toUpperCase()}`)
}

/** Files that older Bundlers wrote have dots and dashes in their keys, and URLs with no last slash. */
function spelt(key: string): string {
  const lacksSlash = /https?:/i.test(key) && !/(?:\/|FALLBACK_TIMEOUT)$/.test(key)
  return `${key}${lacksSlash ? '/' : ''}`.replaceAll('.', '__').replaceAll('-', '___')
}

function settingsAt(path: string): Map<string, unknown> {
  const settings: unknown = parseDocument(textAt(path), { schema: 'failsafe' }).toJS({ mapAsMap: true })
  return settings instanceof Map ? settings : new Map()
}
