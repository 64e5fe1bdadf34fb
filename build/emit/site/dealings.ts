/** What a release does to each class or module. It cannot know which of them are other gems', so it tells of all. */
import { detailsOf, nameWithSigil } from '../../../src/model/members.ts'
import type { MixinKind, Namespace } from '../../../src/model/registry.ts'
import type { Dealing, Dealings } from '../../../src/model/site-index.ts'

/** In characters. A page of gems must lie within the few blocks that a request inflates. */
const LIST_SIZE = 1200

const VERBS: Record<MixinKind, string> = { included: 'include', prepended: 'prepend', extended: 'extend' }

/** By the path of the class or module. One that is only reopened here descends from nothing by this release's doing. */
export function dealingsOf(namespaces: Namespace[], isReopened: (path: string) => boolean): Map<string, Dealings> {
  const lists = new Map<string, Map<Dealing, string[]>>()
  const add = (path: string, dealing: Dealing, name: string): void => {
    const ofPath = lists.get(path) ?? new Map<Dealing, string[]>()
    const names = ofPath.get(dealing) ?? []
    names.push(name)
    lists.set(path, ofPath.set(dealing, names))
  }

  // Where a list is cut short, it keeps what a reader is meant to see.
  for (const namespace of namespaces.toSorted((a, b) => Number(a.nodoc) - Number(b.nodoc))) {
    const { path, superclass, mixins } = namespace
    for (const { member } of detailsOf(namespace)) {
      if (member.refines) add(member.refines, 'refined', path)
      else if (!member.labels.includes('nodoc')) add(path, 'members', nameWithSigil(member))
    }
    if (superclass && superclass.path !== 'Object' && !isReopened(path)) add(superclass.path, 'subclasses', path)
    for (const mixin of mixins) {
      add(path, 'mixins', `${VERBS[mixin.kind]} ${mixin.address?.startsWith('/') ? '' : '::'}${mixin.path}`)
      add(mixin.path, mixin.kind, path)
    }
  }
  return new Map([...lists].map(([path, ofPath]) => [path, shortened(ofPath)]))
}

function shortened(lists: Map<Dealing, string[]>): Dealings {
  const dealings: Dealings = {}
  for (const [dealing, list] of lists) {
    const names = [...new Set(list)]
    let size = 0
    const kept = names.filter((name) => {
      size += name.length
      return size <= LIST_SIZE
    })
    dealings[dealing] = [kept, names.length - kept.length]
  }
  return dealings
}
