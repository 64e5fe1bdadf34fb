/** What a receiver stands for, and the members that it has or inherits. */
import { listAt } from '../model/columns.ts'
import { fold, ITSELF, kindIn, type NameIndex, namedAt } from '../model/name-index.ts'
import type { Scope } from '../model/paths.ts'
import { patternOf } from './query.ts'
import { type Matches, scanNames } from './scan.ts'

/** The rows that some receivers answer to, each with the first receiver that does. */
export type Reached = Map<number, number>

/**
 * The owners that a receiver names: the one with that path, else all whose paths end so, the most used first.
 * Case and underscores are ignored if they must be, which lets `line_item.total` find Shop::LineItem.
 */
export function receiversOf(index: NameIndex, receiver: string): number[] {
  const { ownerPaths, chains } = index
  const bare = fold(receiver).replaceAll('_', '')
  const tails = [`::${fold(receiver)}`, `::${bare}`]
  const last = receiver.charCodeAt(receiver.length - 1) & 31
  const alike: number[] = []
  ownerPaths.forEach((path, owner) => {
    if ((path.charCodeAt(path.length - 1) & 31) !== last) return
    const ending = `::${path.slice(-receiver.length - 2).toLowerCase()}`
    if (tails.some((tail) => ending.endsWith(tail)) && listAt(chains, owner).length > 0) alike.push(owner)
  })
  const whole = alike.filter((owner) => ownerPaths[owner] === receiver)
  const ending = alike.filter((owner) => ownerPaths[owner]?.endsWith(`::${receiver}`))
  return [whole, ending].find((owners) => owners.length > 0) ?? [...aliasedBy(index, receiver), ...alike]
}

/** A constant may be another name for a class, as after `Worker = Job`. */
function aliasedBy(index: NameIndex, path: string): number[] {
  const named = wholeMatches(index, path.slice(path.lastIndexOf(':') + 1)).rows
  const isAlias = (row: number): boolean =>
    kindIn(index.traits[row] ?? 0) === 'constant' && `::${namedAt(index, row).path}`.endsWith(`::${path}`)
  return named.filter(isAlias).flatMap((row) => ledTo(index, row, []))
}

export const wholeMatches = (index: NameIndex, name: string): Matches => scanNames(index, patternOf(name, false, true))

function ledTo({ leads }: NameIndex, row: number, itself: number[]): number[] {
  const lead = leads?.[row] ?? 0
  return lead === ITSELF ? itself : lead === 0 ? [] : [lead - 1]
}

/** Where nothing is known of a method's receiver, this many methods of its name are asked what they return. */
const LIKELIEST = 3

/** What a chain of calls gives, as far as its methods say what they return. */
export function receiversAlong(index: NameIndex, [root = '', ...methods]: string[]): number[] {
  const returnedBy = (receivers: number[], method: string): number[] => {
    if (method === 'new') return receivers
    const matches = wholeMatches(index, method)
    const reached = inherited(index, receivers, null, matches)
    const rows = reached.size > 0 ? [...reached.keys()] : matches.rows.slice(0, LIKELIEST)
    return [...new Set(rows.flatMap((row) => ledTo(index, row, receivers)))]
  }
  const named = receiversOf(index, root)
  return methods.reduce(returnedBy, named.length > 0 || !/^[a-z]/.test(root) ? named : returnedBy([], root))
}

/** The matches that the receivers answer to on one side, or on either: by tier, and then in call order. */
export function inherited(index: NameIndex, receivers: number[], scope: Scope | null, matches: Matches): Reached {
  if (receivers.length === 0 || matches.rows.length === 0) return new Map()
  const NO_MATCH = 255
  const tiers = new Uint8Array(index.traits.length).fill(NO_MATCH)
  matches.rows.forEach((row, at) => {
    tiers[row] = matches.tiers[at] ?? NO_MATCH
  })

  const otherSide = scope === null ? null : Number(scope === 'instance')
  const reached: Reached = new Map()
  const walked = new Set<number>()
  for (const receiver of receivers) {
    for (const group of listAt(index.chains, receiver)) {
      if (walked.has(group)) continue
      walked.add(group)
      for (const member of listAt(index.groups, group)) {
        const row = member >> 1
        if (tiers[row] === NO_MATCH || (member & 1) === otherSide || reached.has(row)) continue
        reached.set(row, receiver)
      }
    }
  }
  return new Map([...reached].sort(([a], [b]) => (tiers[a] ?? 0) - (tiers[b] ?? 0)))
}
