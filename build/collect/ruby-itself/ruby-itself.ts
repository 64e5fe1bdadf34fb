/** Makes the declarations of rbs into those of one release of Ruby, by what reflection tells of that release. */
import { methodPath, type Scope } from '../../../src/model/paths.ts'
import { type CoreMethod, coreNamespace } from '../../languages/core/core.ts'
import { RubyRelease } from '../../languages/core/rubies.ts'
import type { Declaration } from '../../languages/declaration.ts'
import { callsNamed, type RubyComment, readRubyComment } from './comments.ts'
import { withTrueOwners } from './owners.ts'

type Named = Extract<Declaration, { kind: 'method' | 'alias' }>

export interface RubyDeclarations {
  declarations: Declaration[]
  /** The file of Ruby's source that holds each class and method, by path. */
  origins: Map<string, string>
}

const SCOPES: Scope[] = ['instance', 'class']

/** Ruby offers some functions in two modules, such as `Process.fork` and `Kernel.fork`, and rbs describes only one. */
const TWINS: Record<string, string> = { Process: 'Kernel', Kernel: 'Signal' }

const isNamed = (declaration: Declaration): declaration is Named =>
  declaration.kind === 'method' || declaration.kind === 'alias'
const pathOf = ({ owner, scope, name }: Pick<Named, 'owner' | 'scope' | 'name'>): string =>
  methodPath(owner, scope, name)
const reflected = ({ owner, scope, name }: Named): CoreMethod | undefined =>
  coreNamespace(owner)?.methods(scope).get(name)

export function declareRuby(written: Declaration[], version: string): RubyDeclarations {
  const ruby = new RubyRelease(version)
  const present = written.flatMap(withTrueOwners).filter((declaration) => isIn(ruby, declaration))
  const all = [...present, ...unwritten(present, ruby)]
  const comments = new Map(all.map((each) => [each, each.comment && readRubyComment(each.comment, version)]))
  const families = familiesOf(all.filter(isNamed))
  const origins = new Map<string, string>()

  const declarations = all.map((declaration): Declaration => {
    const own = comments.get(declaration)
    if (!isNamed(declaration)) {
      if ('path' in declaration && own?.origin && !origins.has(declaration.path))
        origins.set(declaration.path, own.origin)
      return { ...declaration, comment: own?.comment ?? null }
    }
    const family = families.get(pathOf(declaration)) ?? []
    const texts = [own, ...family.map((each) => comments.get(each))].filter((text): text is RubyComment => !!text)
    const text = texts.find(({ comment }) => /\S/.test(comment.text)) ?? texts[0]
    if (!text) return asReflected(declaration)
    if (text.origin) origins.set(pathOf(declaration), text.origin)
    const names = family.map(({ name }) => name)
    const calls = callsNamed(declaration.name, names, texts.find(({ calls }) => calls.length > 0)?.calls ?? [])
    const callSeq = calls.length > 0 ? `\n\n :call-seq:\n   ${calls.join('\n   ')}` : ''
    const comment = { ...text.comment, text: text.comment.text + callSeq }
    return asReflected({ ...declaration, comment })
  })
  return { declarations, origins }
}

/** rbs keeps a signature for a while after Ruby has dropped the method, and has some before Ruby does. */
function isIn(ruby: RubyRelease, declaration: Declaration): boolean {
  if (ruby.lacks('path' in declaration ? declaration.path : declaration.owner)) return false
  if ('path' in declaration) return declaration.comment !== null || !isOthers(declaration, declaration.path, false)
  if (!isNamed(declaration)) return true
  // Some libraries add to other classes only if a further file is required, as `json/add/time` does.
  if (!ruby.lacks(pathOf(declaration)) && !isOthers(declaration, declaration.owner, true)) return true
  return ruby.answers(declaration.owner, declaration.scope, declaration.name)
}

/** True if a library's signature is about a class of another library, or of the core if `orCore` is set. */
function isOthers({ place }: Declaration, path: string, orCore: boolean): boolean {
  const [, library] = /^stdlib\/([a-z]{3})/.exec(place.file) ?? []
  const home = coreNamespace(path)?.require
  return library !== undefined && (home ? !home.startsWith(library) : orCore && home === null)
}

function asReflected(declaration: Named): Named {
  const method = reflected(declaration)
  return method && declaration.kind === 'method' ? { ...declaration, visibility: method.visibility } : declaration
}

/** What rbs has no signature for: any other name of a method that it has, and the public methods of core classes. */
function unwritten(declarations: Declaration[], ruby: RubyRelease): Named[] {
  const declared = new Map(declarations.filter(isNamed).map((each) => [pathOf(each), each]))
  const namespaces = new Map(declarations.toReversed().flatMap((each) => ('path' in each ? [[each.path, each]] : [])))
  return [...namespaces].flatMap(([owner, { place }]) =>
    SCOPES.flatMap((scope) => [...(coreNamespace(owner)?.methods(scope).values() ?? [])]).flatMap((method): Named[] => {
      const { scope, name, names, visibility, require, moduleFunction } = method
      const path = methodPath(owner, scope, name)
      const isConstructor = name === 'new' && declared.has(`${owner}#initialize`)
      if (declared.has(path) || ruby.lacks(path) || isConstructor) return []
      const made = { owner, scope, name, comment: null, synthetic: true }
      const [original] = names.flatMap((other) => declared.get(methodPath(owner, scope, other)) ?? [])
      if (original) return [{ ...made, kind: 'alias', original: original.name, place: original.place }]
      const twin = moduleFunction && declared.get(methodPath(owner, scope === 'class' ? 'instance' : 'class', name))
      if (twin && twin.kind === 'method') return [{ ...twin, scope, visibility }]
      if ((visibility !== 'public' && !moduleFunction) || require !== null) return []
      return [{ ...made, kind: 'method', visibility, params: [{ kind: 'rest', name: null }], place }]
    }),
  )
}

/** For each path, the declarations that are one method: its other names, and a module function's other half. */
function familiesOf(declarations: Named[]): Map<string, Named[]> {
  const families = new Map<string, Named[]>()
  for (const each of declarations) families.set(pathOf(each), [...(families.get(pathOf(each)) ?? []), each])
  const join = (path: string, other: string): void => {
    const [ours, theirs] = [families.get(path), families.get(other)]
    if (!ours || !theirs || ours === theirs) return
    const joined = [...theirs, ...ours]
    for (const member of joined) families.set(pathOf(member), joined)
  }
  for (const each of declarations) {
    const { names = [], moduleFunction } = reflected(each) ?? {}
    if (each.kind === 'alias') join(pathOf(each), pathOf({ ...each, name: each.original }))
    // One function may serve unrelated methods, such as those that only return `true`.
    for (const name of each.comment ? [] : names) join(pathOf(each), pathOf({ ...each, name }))
    const twin = each.comment || each.scope !== 'class' ? undefined : TWINS[each.owner]
    if (twin) join(pathOf(each), pathOf({ ...each, owner: twin }))
    if (moduleFunction) join(pathOf(each), pathOf({ ...each, scope: 'instance' }))
  }
  return families
}
