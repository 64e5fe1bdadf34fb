/** A pin holds a reader to the releases of one bundle. It lives in the browser alone. */
import { isGemName } from './builds.ts'
import type { LockedGem, Lockfile } from './lockfile.ts'
import { compareText } from './paths.ts'
import { RUBY } from './ruby.ts'
import { isGemVersion } from './versions.ts'

/** Versions by the names of their gems. */
export type Pin = Map<string, string>

/** What the site says of a gem of the bundle. */
export interface Holding {
  /** The link to the locked release, if the site has it. */
  url?: string
  /** The site's latest release, if it has any. `changes` leads to the diff, where the locked release is older. */
  latest?: { version: string; url: string; isNewer: boolean; changes?: string }
}

/** How many gems one request may ask about. Each takes a read. */
export const HOLDINGS_AT_ONCE = 40

const PUBLIC_SOURCE = /^https?:\/\/(?:[^/@]*@)?(?:www\.|index\.)?rubygems\.org\/?$/i

/** An old lockfile lists the gems of several servers in one section, and then does not tell which are public. */
function isPublic({ section: { kind, remotes } }: LockedGem): boolean {
  return kind === 'GEM' && remotes.length > 0 && remotes.every((remote) => PUBLIC_SOURCE.test(remote))
}

/** `withheld` names the gems of private servers, paths and git, of which the pin says nothing. */
export function pinOf({ gems, ruby }: Lockfile): { pin: Pin; withheld: string[] } {
  const withheld = new Set(gems.filter((gem) => !isPublic(gem)).map(({ name }) => name))
  const pin: Pin = new Map(gems.filter(({ name }) => !withheld.has(name)).map(({ name, version }) => [name, version]))
  if (ruby && pin.size > 0) pin.set(RUBY, ruby.split('.', 2).join('.'))
  return { pin, withheld: [...withheld] }
}

/**
 * Text that a cookie and a link take as it is. Each name starts with how many characters it shares with the one before,
 * in base 36: `0rack:3.1.8/4-test:2.2.0`.
 */
export function encodePin(pin: Pin): string {
  let before = ''
  const entries = [...pin.keys()].sort(compareText).map((name) => {
    let shared = 0
    while (shared < 35 && shared < name.length && name[shared] === before[shared]) shared++
    before = name
    return `${shared.toString(36)}${name.slice(shared)}:${pin.get(name)}`
  })
  return entries.join('/')
}

/** Null for text that is no pin. */
export function decodePin(text: string): Pin | null {
  const pin: Pin = new Map()
  let name = ''
  for (const entry of text.split('/')) {
    const [, shared = '', rest = '', version = ''] = /^([\da-z])(.*):(.*)$/.exec(entry) ?? []
    name = name.slice(0, Number.parseInt(shared, 36)) + rest
    if (!isGemName(name) || !isGemVersion(version)) return null
    pin.set(name, version)
  }
  return pin
}
