/** Finds the method that a call means. A class of the gem's tells for certain, and any other receiver is a hint. */
import { DOUBLING, kindIn, type NameIndex, weightAt } from '../model/name-index.ts'
import { type Found, markedHit, reachedThrough } from './found.ts'
import { likenessTo } from './hints.ts'
import { EXACT } from './matching.ts'
import { type Call, type Pattern, startsWithCapital } from './query.ts'
import { inherited, type Reached, receiversAlong, receiversOf } from './receivers.ts'
import { keepMatches, type Matches } from './scan.ts'

/** What each kind of evidence adds to a method's weight. */
const BONUSES = { receiver: 12 * DOUBLING, earlier: 4 * DOUBLING, side: 3 * DOUBLING, own: DOUBLING }
/** Only so many of the most used namespaces, and of the best matches, are compared with a hint. */
const MOST_COMPARED = 200

/** What the receiver has or inherits, in call order, if it is a constant that the gem knows. */
export function findOnReceiver(index: NameIndex, call: Call, pattern: Pattern, matches: Matches): Reached {
  const receivers = call.chain.length === 1 && startsWithCapital(call.receiver) ? receiversOf(index, call.receiver) : []
  const onSide = inherited(index, receivers, pattern.scope, matches)
  const exact = keepMatches(matches, (_, tier) => tier === EXACT)
  if (exact.rows.some((row) => onSide.has(row))) return onSide
  // `Relation.where` is often written for `Relation#where`.
  return new Map([...inherited(index, receivers, null, exact), ...onSide])
}

/** `matches` are the methods that the name finds, best first. */
export function findCall(index: NameIndex, call: Call, pattern: Pattern, matches: Matches): Found {
  const certain = findOnReceiver(index, call, pattern, matches)
  const exact = keepMatches(matches, (_, tier) => tier === EXACT)
  const isAnswered = exact.rows.some((row) => certain.has(row))
  const guessed = isAnswered ? null : guess(index, call, certain.size > 0 ? exact : matches)
  return {
    rows: (guessed?.rows ?? []).concat([...certain.keys()]),
    hitOf: (row) => reachedThrough(index, markedHit(index, row, pattern), certain.get(row) ?? guessed?.named.get(row)),
  }
}

interface Guess {
  rows: number[]
  /** The rows that are reached through a class that the chain names or returns. */
  named: Reached
  scoreOf(row: number): number
}

export function guess(index: NameIndex, call: Call, matches: Matches): Guess {
  const { ownerPaths } = index
  const likeness = likenessTo(call.receiver)
  const earlier = call.chain.slice(0, -1).map(likenessTo)
  const typed = receiversAlong(index, call.chain).slice(0, MOST_COMPARED)
  const fitOf = (owner: number): number => {
    const path = ownerPaths[owner] ?? ''
    const fit = typed.includes(owner) ? 1 + Number(earlier.length > 0) : likeness(path)
    const outer = path.split('::').slice(0, -1)
    const fitsEarlier = earlier.filter((like) => outer.some((name) => like(name) === 1)).length
    return BONUSES.receiver * fit + BONUSES.earlier * fitsEarlier
  }
  const alike = [...ownerPaths.slice(0, MOST_COMPARED).keys()].filter((owner) => likeness(ownerPaths[owner] ?? '') > 0)
  const fits = new Map([...typed, ...alike].map((owner) => [owner, fitOf(owner)]))
  const hinted = [...fits].sort((a, b) => b[1] - a[1]).map(([owner]) => owner)
  const reached = inherited(index, hinted, null, matches)

  const onClass = call.name.startsWith('.') && /^[A-Z].*[a-z]/.test(call.receiver)
  const scoreOf = (row: number): number => {
    const owner = index.owners[row] ?? 0
    const isOnClass =
      kindIn(index.traits[row] ?? 0).startsWith('class') || /ClassMethods$/.test(ownerPaths[owner] ?? '')
    const fit = Math.max(fits.get(reached.get(row) ?? -1) ?? 0, fitOf(owner))
    const own = reached.get(row) === owner ? BONUSES.own : 0
    return weightAt(index, row) + fit + own + (isOnClass === onClass ? BONUSES.side : 0)
  }

  const compared: { row: number; tier: number; score: number }[] = []
  const others = matches.rows.filter((row, at) => {
    const tier = matches.tiers[at] ?? EXACT
    const isCompared = reached.has(row) ? compared.length < 2 * MOST_COMPARED : tier === EXACT && at < MOST_COMPARED
    return !(isCompared && compared.push({ row, tier, score: scoreOf(row) }))
  })
  compared.sort((a, b) => a.tier - b.tier || b.score - a.score)
  const named = new Map([...reached].filter(([, receiver]) => typed.includes(receiver)))
  return { rows: compared.map(({ row }) => row).concat(others), named, scoreOf }
}
