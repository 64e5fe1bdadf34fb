/** Compares two releases as a caller sees them: a member is still there if an ancestor answers in its place. */
import { type Api, type ApiMember, type ApiNamespace, type Found, memberPath, type Standing } from './api.ts'
import { compareParams } from './api-params.ts'
import { type Change, sectionsOf } from './changes.ts'
import { compareText, splitConstantPath } from './paths.ts'

type Subject = Pick<Change, 'path' | 'subject' | 'internal'> & Partial<Pick<Change, 'movedTo'>>
type Details = Partial<Pick<Change, 'breaking' | 'before' | 'after' | 'members'>>

const SIGILS = ['.', '#'] as const
const OPENNESS = { private: 0, protected: 1, public: 2 }

/** What can break a caller comes first, and then each section is in the order of its paths. */
export function diffApis(before: Api, after: Api): Change[] {
  const changes = before.differences(after).flatMap((path) => compareNamespace(path, before, after))
  return sectionsOf(changes.sort((a, b) => compareText(a.path, b.path))).flatMap((section) => section.changes)
}

/** For each namespace, the paths in it that nothing answered to before. Private ones are among them. */
export function additions(before: Api, after: Api): Map<string, string[]> {
  const added = new Map<string, string[]>()
  for (const path of after.differences(before)) {
    const namespace = after.namespace(path)
    if (!namespace) continue
    const former = resolve(before, path)
    const members = after.ownMembers(path, before).filter(({ key }) => !reach(before, former ?? path, key))
    const isNew = !former && !namespace.core && !asConstant(before, path)
    added.set(path, [...(isNew ? [path] : []), ...members.map(({ key }) => memberPath(path, key))])
  }
  return added
}

function change(
  { path, subject, internal, movedTo = null }: Subject,
  kind: Change['change'],
  details: Details = {},
): Change {
  const { breaking = false, before = null, after = null, members = [] } = details
  return { path, subject, change: kind, breaking: breaking && !internal, internal, before, after, movedTo, members }
}

const isPrivate = ({ visibility }: Standing): boolean => visibility === 'private'
const isInternal = (standing: Standing): boolean => standing.internal === true || isPrivate(standing)

function asConstant(api: Api, path: string): ApiMember | undefined {
  const { owner, name } = splitConstantPath(path)
  return api.find(owner ?? 'Object', `::${name}`)?.member
}

/** The namespace that a path leads to, through constants such as `File = Files` if need be. */
function resolve(api: Api, path: string): string | undefined {
  let reached: string | undefined = 'Object'
  if (api.namespace(path)) return path
  for (const name of path.split('::')) {
    const next: string = memberPath(reached, `::${name}`)
    reached = api.namespace(next) ? next : api.find(reached, `::${name}`)?.member.aliasOf
    if (!reached) return undefined
  }
  return api.namespace(reached) && reached
}

/** A class or module is a constant too. */
function reach(api: Api, path: string, key: string): Found | undefined {
  const namespace = key.startsWith('::') ? api.namespace(memberPath(path, key)) : undefined
  return namespace ? { owner: path, member: { key, visibility: namespace.visibility } } : api.find(path, key)
}

function compareNamespace(path: string, before: Api, after: Api): Change[] {
  const [oldPath, newPath] = [resolve(before, path), resolve(after, path)]
  const [old, current] = [before.namespace(oldPath ?? path), after.namespace(newPath ?? path)]
  const known = old ?? current
  if (!known) return []
  const subject: Subject = { path, subject: known.kind, internal: isInternal(known) }

  if ((!old || !current) && !known.core) {
    if (asConstant(old ? after : before, path)) {
      const [was, is] = [old, current].map((side) => `a ${side?.kind ?? 'constant'}`)
      return [change(subject, 'kind', { before: was, after: is })]
    }
    const members = (old ? before : after)
      .ownMembers(path)
      .flatMap((member) => (isPrivate(member) ? [] : memberPath(path, member.key)))
    return [change(subject, old ? 'removed' : 'added', { breaking: old !== undefined, members })]
  }

  const keys = new Set([...before.ownMembers(path, after), ...after.ownMembers(path, before)].map(({ key }) => key))
  // The release that does not reopen one of Ruby's classes holds nothing of what Ruby gives it.
  const fromRuby = (key: string): Found | undefined =>
    old && current ? undefined : (old ? before : after).findForeign(path, key)
  const changes = [...keys].flatMap((key) => {
    const was = reach(before, oldPath ?? path, key) ?? fromRuby(key)
    return compareMember(subject, key, was?.member, reach(after, newPath ?? path, key) ?? fromRuby(key))
  })
  if (!old || !current || known.core) return changes
  if (oldPath !== newPath) {
    const [was, is] = [oldPath, newPath].map((real) => (real === path ? `a ${known.kind}` : `an alias of ${real}`))
    return [change(subject, 'kind', { before: was, after: is }), ...changes]
  }
  return [
    ...compareStanding(subject, old, current),
    ...compareAncestry(subject, old, current, before, after),
    ...changes,
  ]
}

function compareMember(owner: Subject, key: string, old: ApiMember | undefined, found: Found | undefined): Change[] {
  const current = found?.member
  if ([old, current].every((member) => !member || isPrivate(member))) return []
  const subject: Subject = {
    path: memberPath(owner.path, key),
    subject: key.startsWith('::') ? 'constant' : 'method',
    internal: owner.internal || (old ?? current)?.internal === true,
    movedTo: found && found.owner !== owner.path ? memberPath(found.owner, found.member.key) : null,
  }
  if (!old) return [change(subject, 'added')]
  if (!current) return [change(subject, 'removed', { breaking: true })]

  const changes = compareStanding(subject, old, current)
  const verdict = old.params && current.params ? compareParams(old.params, current.params) : 'same'
  if (verdict === 'same' || isPrivate(old) || isPrivate(current)) return changes
  const lists = { before: old.params?.join(', '), after: current.params?.join(', ') }
  return [...changes, change(subject, 'parameters', { ...lists, breaking: verdict === 'breaking' })]
}

function compareStanding(subject: Subject, old: Standing, current: Standing): Change[] {
  const [before, after] = [old.visibility ?? 'public', current.visibility ?? 'public'] as const
  const changes = current.deprecated && !old.deprecated ? [change(subject, 'deprecated')] : []
  if (before === after) return changes
  return [...changes, change(subject, 'visibility', { before, after, breaking: OPENNESS[after] < OPENNESS[before] })]
}

function compareAncestry(
  subject: Subject,
  old: ApiNamespace,
  current: ApiNamespace,
  before: Api,
  after: Api,
): Change[] {
  const { path } = subject
  if (old.kind !== current.kind) {
    return [change(subject, 'kind', { before: `a ${old.kind}`, after: `a ${current.kind}`, breaking: true })]
  }
  const changes: Change[] = []
  if (old.superclass !== current.superclass) {
    // `rescue` and `is_a?` depend on the old superclass, whatever methods the new one has.
    const breaking = old.superclass !== null && !after.chain(path, '#').includes(`${old.superclass}#`)
    const members = SIGILS.flatMap((sigil) => {
      const gone = without(before.chain(path, sigil), after.chain(path, sigil))
      return lostMethods(path, gone, sigil, before, after)
    })
    changes.push(
      change(subject, 'superclass', { before: old.superclass, after: current.superclass, breaking, members }),
    )
  }
  const [dropped, taken] = [without(old.mixins, current.mixins), without(current.mixins, old.mixins)]
  for (const mixin of [...dropped, ...taken]) {
    const [keyword, module] = mixin.split(' ')
    const sigil = keyword === 'extend' ? '.' : '#'
    const [had, has] = [before, after].map((api) => api.chain(path, sigil).includes(`${module}#`))
    if (has && !had) changes.push(change(subject, 'mixin', { after: mixin }))
    if (!had || has) continue
    const members = lostMethods(path, [`${module}#`], sigil, before, after)
    changes.push(change(subject, 'mixin', { before: mixin, members, breaking: members.length > 0 }))
  }
  return changes
}

const without = (all: string[], some: string[]): string[] => all.filter((each) => !some.includes(each))

/** The methods that some former ancestors gave a namespace, and that it no longer answers to. */
function lostMethods(path: string, links: string[], sigil: string, before: Api, after: Api): string[] {
  const keys = links.flatMap((link) =>
    before
      .members(link.slice(0, -1))
      .filter((member) => member.key.startsWith(link.slice(-1)) && !isInternal(member))
      .map(({ key }) => sigil + key.slice(1)),
  )
  return [...new Set(keys)].filter((key) => !after.find(path, key)).map((key) => path + key)
}
