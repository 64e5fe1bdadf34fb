/** What a call reaches in Ruby itself, which no gem's index holds. */
import { inRelease, splitForeignAddress } from '../model/addresses.ts'
import { textOf } from '../model/html.ts'
import { callOrder } from '../model/inheritance.ts'
import { type Member, scopeOf } from '../model/members.ts'
import type { NameIndex } from '../model/name-index.ts'
import { RUBY } from '../model/ruby.ts'
import type { Release } from '../store/release.ts'
import { hasNamespace } from '../store/ruby.ts'
import { type Call, startsWithCapital } from './query.ts'
import { inherited, receiversOf, wholeMatches } from './receivers.ts'
import type { Hit } from './results.ts'

/** The receiver is a class of the gem's, or one of Ruby's. Null if the gem answers the call itself, or nothing does. */
export async function findInRuby(release: Release, index: NameIndex, call: Call): Promise<Hit | null> {
  const { ruby } = release
  if (!ruby || call.chain.length > 1 || !startsWithCapital(call.receiver)) return null
  const owners = receiversOf(index, call.receiver).slice(0, 1)
  const own = index.ownerPaths[owners[0] ?? -1]
  // In a gem with a URI of its own, `URI.parse` means that one's.
  const hasItsOwn = (): boolean => inherited(index, owners, null, wholeMatches(index, call.name.slice(1))).size > 0
  const isRubys = own !== call.receiver && hasNamespace(ruby.record, call.receiver) && !hasItsOwn()
  const [holder, path] = isRubys ? [ruby, call.receiver] : [release, own]
  const namespace = path && (await holder.read('namespace', path))?.namespace
  if (!namespace) return null

  const outlines = await holder.inheritedBy(namespace, { itself: true })
  const named = callOrder(namespace, outlines).flatMap(({ owner, members }) =>
    members.filter(({ name }) => name === call.name.slice(1)).map((member) => ({ owner: owner.path, member })),
  )
  const scope = call.name.startsWith('#') ? 'instance' : 'class'
  const found = named.find(({ member }) => scopeOf(member.section) === scope) ?? named[0]
  const address = found && (isRubys ? inRelease(ruby.record.gem, found.member.address) : found.member.address)
  if (!found || !address || splitForeignAddress(address)?.release.name !== RUBY) return null
  return hitOf({ ...found.member, address }, found.owner, namespace.path)
}

function hitOf(
  { name, path, address, section, labels, signature, summary }: Member,
  owner: string,
  receiver: string,
): Hit {
  const gloss = { signature: textOf(signature), summary: textOf(summary) }
  const through = owner === receiver ? undefined : receiver
  return { kind: section, name, owner, path, address, labels, marks: [[0, name.length]], through, ...gloss }
}
