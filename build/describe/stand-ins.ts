/** A method with no text of its own stands for another: its original, its target, or the one that it overrides. */
import type { Docstring, Tag } from '../../src/model/docstring.ts'
import type { DraftMethod, DraftNamespace } from '../resolve/program.ts'
import { bareName } from './comments.ts'
import type { Description } from './description.ts'
import { agreed, chainOf, type LinkTarget, type LinkTargets, type Side } from './link-targets.ts'

/** These are true of the method that has them, and not of one that stands for it. */
const PERSONAL = new Set('abstract api author deprecated overload private since todo version'.split(' '))

/** Past this many names, a comment above a call is a remark on the call, and describes none of them. */
const MAX_SHARING = 10

export const hasText = ({ html, tags }: Docstring): boolean =>
  html !== '' || tags.some(({ tag }) => tag === 'overload' || !PERSONAL.has(tag))

/** The generated methods that only share a remark. One that has a target has better, so it shares with none. */
export function remarkedOn(owner: DraftNamespace, hasTarget: (method: DraftMethod) => boolean): Set<DraftMethod> {
  const sharing = new Map<object, DraftMethod[]>()
  for (const method of owner.methods) {
    const [comment] = method.madeBy ? method.comments : []
    if (comment && !/^ ?@\w/m.test(comment.text) && !sharing.get(comment)?.push(method)) sharing.set(comment, [method])
  }
  const remarked = [...sharing.values()].flatMap((methods) => {
    const { size } = new Set(methods.map(({ name }) => name.replace(/[=?!]$/, '')))
    return size > MAX_SHARING ? methods : size > 1 ? methods.filter(hasTarget) : []
  })
  return new Set(remarked)
}

/** The next method that `accepts`, in the chain of the method's owner, or else in those of all that mix the owner in. */
export function overridden(
  method: DraftMethod,
  owner: DraftNamespace,
  targets: LinkTargets,
  accepts: (entry: LinkTarget) => boolean,
): LinkTarget | undefined {
  if (method.refines) return undefined
  const own: Side = { namespace: owner, scope: method.scope }
  const nextIn = (side: Side): LinkTarget | undefined => {
    const chain = chainOf(side)
    const above = chain.slice(chain.findIndex(({ path }) => path === owner.path) + 1)
    return targets.methodsAlong(above, method.name).find((entry) => entry.object !== method && accepts(entry))
  }
  const isMixedIn = method.scope === 'instance' && method.name !== 'initialize'
  return nextIn(own) ?? (isMixedIn ? agreed(targets.hostsOf(own).map(nextIn)) : undefined)
}

/** A generated method whose author declared it on the wrong side, with a slip in `@!scope`. */
export function misdeclared(method: DraftMethod, owner: DraftNamespace, targets: LinkTargets): LinkTarget | undefined {
  const twin = method.madeBy
    ? targets.member(owner.path, method.scope === 'class' ? 'instance' : 'class', method.name)
    : undefined
  return twin?.object.kind === 'method' && twin.object.synthetic && !twin.object.madeBy ? twin : undefined
}

/** `(*args, &block)`, `(...)` and `(**)` tell a reader nothing. */
export function takesAnything({ params }: DraftMethod): boolean {
  const kinds = params.map(({ kind }) => kind).filter((kind) => kind !== 'block')
  return kinds.length > 0 && kinds.every((kind) => kind === 'rest' || kind === 'keyrest')
}

/** Its own tags, and the other's text with those of its tags that are true of both. */
export function withTextOf(other: Docstring, own: Description, params: string[] | null): Docstring {
  const fits = ({ tag, name }: Tag): boolean => tag !== 'param' || (params?.includes(bareName(name)) ?? true)
  return { ...other, tags: [...own.doc.tags, ...other.tags.filter((tag) => !PERSONAL.has(tag.tag) && fits(tag))] }
}
