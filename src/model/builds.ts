/** What a reader may ask for, and what KV holds of the builds that follow. docs/storage.md describes the records. */
import type { StoredRecord } from './stored.ts'
import { isGemVersion } from './versions.ts'

/** A release, or with no version the gem's latest. */
export interface Wanted {
  name: string
  version: string | null
}

/** The most that one form may ask for: as many as one call can send to a queue. */
export const MOST_WANTED = 100

/** RubyGems' own rule, with a length that leaves room in a KV key. */
export function isGemName(text: string): boolean {
  return /^[\w.-]{1,200}$/.test(text) && /[a-z\d]/i.test(text)
}

/** Reads `NAME` or `NAME@VERSION`, which is also all that a message on a queue says. */
export function parseWanted(text: string): Wanted | null {
  const [name = '', version = null, ...rest] = text.split('@')
  const isLegal = isGemName(name) && (version === null || isGemVersion(version)) && rest.length === 0
  return isLegal ? { name, version } : null
}

export const spellWanted = ({ name, version }: Wanted): string => (version ? `${name}@${version}` : name)

/** Below the site's root. A slash tells the page of a gem named `a.json` from the JSON of a gem named `a`. */
export const buildPath = (wanted: Wanted): string => `/builds/${spellWanted(wanted)}`.replace(/\.json$/, '$&/')

export type BuildState = 'none' | 'queued' | 'building' | 'built' | 'failed' | 'missing'

/** A builder's word on a release that is not on the site. One that is there speaks for itself. */
export interface BuildRecord extends StoredRecord {
  state: 'building' | 'failed' | 'missing'
  /** A sentence for any reader to see. */
  reason: string | null
  /** When it was written, and when it lapses, in milliseconds since 1970. */
  at: number
  until: number
  /** Set if the gem itself is at fault: a digest of the code and the caps, with which another try would end the same. */
  conditions?: string
  /** Of a version that is missing: the newest ones that the gem server has. */
  offered?: string[]
}

/** The KV writes that readers' requests have cost on one day. */
export interface BudgetRecord extends StoredRecord {
  day: string
  /** By builder, so that each can put its own count right after another has overwritten it. */
  writes: Record<string, number>
  isSpent: boolean
}

/** In UTC, by which Cloudflare's own quotas are renewed. */
export const today = (): string => new Date().toISOString().slice(0, 10)

export const BUDGET_SPENT = 'The site has built all that it may for today. Ask again after 00:00 UTC.'

/** What the build of a release found. It is an entry of the release. */
export interface BuildReport {
  /** The first of them, by place. A file that is listed has a page of its source. */
  warnings: { file: string; line: number; message: string; isListed: boolean }[]
  warningCount: number
  /** How many public things of each kind there are, and how many of them have a comment. */
  coverage: { kind: string; total: number; documented: number }[]
}

/** Rounded down, so that only all is 100. */
export function percentDocumented({ coverage }: BuildReport): number {
  const total = coverage.reduce((sum, kind) => sum + kind.total, 0)
  const documented = coverage.reduce((sum, kind) => sum + kind.documented, 0)
  return total === 0 ? 100 : Math.floor((100 * documented) / total)
}
