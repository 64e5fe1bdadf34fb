/** Works out how a build stands from what this location can read. */
import {
  BUDGET_SPENT,
  type BudgetRecord,
  type BuildRecord,
  type BuildState,
  today,
  type Wanted,
} from '../model/builds.ts'
import { type GemRecord, KEYS, type ReleaseRecord } from '../model/stored.ts'
import type { Kv } from '../store/kv.ts'
import { readGem, readRecord, readRelease } from '../store/records.ts'
import { labelOf } from '../urls/labels.ts'
import type { SiteVisit } from '../visit.ts'
import { forgetAsked, QUEUED_MILLISECONDS, whenAsked } from './requests.ts'

export interface Build {
  wanted: Wanted
  state: BuildState
  reason: string | null
  /** Since when it is in that state, if that is known. */
  at?: number
  /** What the site has of the gem. */
  gem: GemRecord | null
  release?: ReleaseRecord
  offered?: string[]
}

export const isUnderWay = ({ state }: Build): boolean => state === 'queued' || state === 'building'

/**
 * A release counts as built only once its own record can be read here, so that nobody is sent on to a "not found"
 * that KV still holds. `askedAt` is the reader's own word, for where the cache has no note.
 */
export async function readBuild({ kv, links, requests }: SiteVisit, wanted: Wanted, askedAt = 0): Promise<Build> {
  const { name, version } = wanted
  const [gem, pinned] = await Promise.all([readGem(kv, name), version ? readRelease(kv, { name, version }) : null])
  const release = pinned ?? (gem && [null, gem.latest.gem.version].includes(version) ? gem.latest : null)
  const known = { wanted, gem, reason: null }
  if (release && requests) await forgetAsked(requests, links.origin, wanted)
  if (release) return { ...known, state: 'built', at: release.built?.at, release }

  const [stored, noted] = await Promise.all([
    readRecord<BuildRecord>(kv, KEYS.build(labelOf(name), version)),
    requests ? whenAsked(requests, links.origin, wanted) : 0,
  ])
  const now = Date.now()
  const record = stored && stored.until > now ? stored : null
  const asked = requests ? Math.min(Math.max(noted, askedAt), now) : 0
  if (record && record.at >= asked) {
    const { state, reason, at, offered } = record
    if (state !== 'building' || !(await isBudgetSpent(kv))) return { ...known, state, reason, at, offered }
  }
  if (!asked && !record) return { ...known, state: 'none' }
  if (await isBudgetSpent(kv)) return { ...known, state: 'failed', reason: BUDGET_SPENT }
  if (now - asked > QUEUED_MILLISECONDS) return { ...known, state: 'none', reason: 'No builder has answered yet.' }
  return { ...known, state: 'queued', at: asked, reason: record?.reason ?? null }
}

export async function isBudgetSpent(kv: Kv): Promise<boolean> {
  const budget = await readRecord<BudgetRecord>(kv, KEYS.budget)
  return budget?.day === today() && budget.isSpent
}
