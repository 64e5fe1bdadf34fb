import { type Address, inRelease, type ReleaseId } from './addresses.ts'
import { relink } from './html.ts'
import { type Member, type Outline, type Section, scopeOf } from './members.ts'
import type { Ancestor, Namespace } from './registry.ts'

type Chains = Pick<Namespace, 'path' | 'instanceChain' | 'classChain' | 'gives' | 'undefines'>

/** What one ancestor gives a namespace. Each member's section is the one that it has there. */
export interface Inheritance {
  owner: Ancestor
  members: Member[]
}

/** The namespaces whose outlines {@link callOrder} and {@link givenBy} will ask for. */
export function ancestorPaths({ instanceChain, classChain, gives }: Chains): string[] {
  return [...new Set([...instanceChain, ...classChain, ...gives].map((ancestor) => ancestor.path))]
}

/** A member of one release as another shows it, with links that lead back. */
export function asInherited(member: Member, from: ReleaseId): Member {
  const qualify = (address: Address): Address => inRelease(from, address)
  const { address, signature, summary } = member
  return {
    ...member,
    address: qualify(address),
    signature: relink(signature, qualify),
    summary: relink(summary, qualify),
  }
}

/**
 * The members of a namespace and of all its ancestors: the instance side and then the class side, each in the order
 * in which Ruby looks for a method. The namespace's own have the relation `self`, and come after what is prepended.
 */
export function callOrder(namespace: Chains, outlines: ReadonlyMap<string, Outline>): Inheritance[] {
  const membersOf = ({ path }: Ancestor): Member[] => outlines.get(path)?.members ?? []
  const instanceSide = namespace.instanceChain.map((owner) => ({
    owner,
    members: instanceView(owner)(membersOf(owner)),
  }))
  const classSide = namespace.classChain.map((owner) => ({ owner, members: classView(owner)(membersOf(owner)) }))
  const hooked = namespace.instanceChain
    .filter((owner) => owner.relation !== 'self')
    .map((owner) => ({ owner, members: VIEWS.hooked(membersOf(owner)) }))

  const ownEnd = classSide.findIndex(({ owner }) => owner.relation === 'self') + 1
  const all = [...instanceSide, ...classSide.slice(0, ownEnd), ...hooked, ...classSide.slice(ownEnd)]
  return all.map((inheritance) => withoutUndefined(inheritance, namespace)).filter(({ members }) => members.length > 0)
}

/** What a module's hooks mix into whatever includes it, such as the methods of its `ClassMethods`. */
export function givenBy({ gives }: Chains, outlines: ReadonlyMap<string, Outline>): Inheritance[] {
  return gives.map(({ path, address, kind }) => {
    const owner: Ancestor = { path, address, relation: kind, singleton: false }
    const view = kind === 'extended' ? asExtended : path === 'Object' ? asOfObject : asIncluded
    return { owner, members: viewed(outlines.get(path)?.members ?? [], view) }
  })
}

/** A member as it is seen from somewhere; null if it is not. */
type View = (member: Member) => Member | null

function viewed(members: Member[], view: View): Member[] {
  return members.map(view).filter((member) => member !== null)
}

/** All the heirs of an ancestor see the same in it, and are given the same list. They do not see its refinements. */
function forHeirs(view: View): (members: Member[]) => Member[] {
  const known = new WeakMap<Member[], Member[]>()
  return (members) => {
    const seen = known.get(members) ?? viewed(members, (member) => (member.refines ? null : view(member)))
    known.set(members, seen)
    return seen
  }
}

const onClassSide = (member: Member): boolean => scopeOf(member.section) === 'class'

const VIEWS = {
  included: forHeirs(asIncluded),
  ofObject: forHeirs(asOfObject),
  extended: forHeirs(asExtended),
  singleton: forHeirs((member) => (onClassSide(member) ? member : null)),
  // A module's class methods stay with it, but those that its hook defines are the includer's.
  hooked: forHeirs((member) => (member.hook && onClassSide(member) ? member : null)),
}

function instanceView({ relation, path }: Ancestor): (members: Member[]) => Member[] {
  if (relation === 'self') return (members) => members.filter((member) => !onClassSide(member))
  return path === 'Object' ? VIEWS.ofObject : VIEWS.included
}

function classView({ relation, singleton }: Ancestor): (members: Member[]) => Member[] {
  if (relation === 'self') return (members) => members.filter(onClassSide)
  return singleton ? VIEWS.singleton : VIEWS.extended
}

function withoutUndefined(inheritance: Inheritance, { undefines }: Chains): Inheritance {
  const { owner, members } = inheritance
  if (undefines.length === 0 || owner.relation === 'self') return inheritance
  const isUndefined = ({ name, section }: Member): boolean =>
    undefines.some((gone) => gone.name === name && gone.scope === scopeOf(section))
  return { owner, members: members.filter((member) => !isUndefined(member)) }
}

/** A module function is listed among its module's class methods, but an includer has it as a private method. */
function asIncluded(member: Member): Member | null {
  if (!onClassSide(member)) return member
  if (!member.labels.includes('mod_func')) return null
  return { ...member, section: 'instance-method', labels: ['private', ...member.labels] }
}

/** A constant at the top level is Object's, but no reader thinks of it as inherited. */
function asOfObject(member: Member): Member | null {
  return member.section === 'constant' ? null : asIncluded(member)
}

function asExtended(member: Member): Member | null {
  const given = scopeOf(member.section) === 'instance' || member.labels.includes('mod_func')
  if (!given || member.hook || member.section === 'constant') return null
  const section: Section = member.section.endsWith('attribute') ? 'class-attribute' : 'class-method'
  return { ...member, section }
}
