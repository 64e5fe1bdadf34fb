/** Joins definitions with their comments, and guesses which methods are aliases. */
import type { Place } from '../../../src/model/docstring.ts'
import { splitConstantPath, splitMethodPath } from '../../../src/model/paths.ts'
import type { Comment } from '../comments/comment.ts'
import type { Declaration } from '../declaration.ts'
import type { Passage } from './comments.ts'
import type { Definition, DefinitionOf } from './definition.ts'
import { type Documentation, namesOf } from './documentation.ts'
import { callSequences, paramsOf, splitCall } from './params.ts'
import type { CallSite } from './values.ts'

type Method = DefinitionOf<'method'>

const CONSTANT_PATH = /^[A-Z]\w*(?:::[A-Z]\w*)*$/
/** RDoc lets a constant's comment start with the value to show, as in `0xff: The mask`. */
const STATED_VALUE = /^([ \n]*)(-?\d[\w.]*|"[^"\n]*"|true|false|nil): /

export function declare(definitions: Definition[], documentation: Documentation): Declaration[] {
  const synonyms = groupSynonyms(definitions, documentation)
  const declarations = definitions.flatMap((definition): Declaration[] => {
    const { site } = definition
    switch (definition.kind) {
      case 'class':
      case 'module': {
        const { kind, path, superclass, reopened } = definition
        if (reopened) return [{ place: site.place, comment: null, synthetic: site.synthetic, kind, path }]
        const passage = documentation.ofNamespace(definition)
        return [{ ...declared(site, passage?.comment), kind, path, superclass: superclass && `::${superclass}` }]
      }
      case 'method':
        return declareSynonyms(synonyms.get(definition) ?? [], documentation)
      case 'attribute': {
        const { owner, scope, name } = definition
        const params = name.endsWith('=') ? [{ kind: 'req', name: 'value' } as const] : []
        const about = declared(site, documentation.ofMember(definition)?.comment)
        return [{ ...about, kind: 'method', owner, scope, name, visibility: 'public', params, attribute: true }]
      }
      case 'alias': {
        const { kind, owner, scope, name, original } = definition
        return [{ ...declared(site, documentation.ofMember(definition)?.comment), kind, owner, scope, name, original }]
      }
      case 'constant':
        return [declareConstant(definition, documentation.ofConstant(definition)?.comment)]
      case 'undef': {
        const { kind, owner, scope, name } = definition
        return site.synthetic ? [] : [{ place: site.place, comment: null, kind, owner, scope, name }]
      }
      case 'call': {
        const { kind, owner, scope, message, names } = definition
        return site.synthetic ? [] : [{ place: site.place, comment: null, kind, owner, scope, message, names }]
      }
      default: {
        const { kind, owner, how, module } = definition
        return [{ place: site.place, comment: null, kind, owner, how, module: `::${module}` }]
      }
    }
  })
  return [...declarations, ...documentation.unused().flatMap(declareSubjects)]
}

function declared(
  site: CallSite,
  found: Comment | undefined,
): Pick<Declaration, 'place' | 'comment' | 'synthetic' | 'group'> {
  const { unit, start, place, synthetic } = site
  const { group, hidden } = unit.comments.regionAt(start)
  let comment = found?.text.trim() ? found : null
  if (hidden || unit.comments.trailing(place.endLine)?.text.includes(':nodoc:')) {
    comment = { file: place.file, line: place.line, ...comment, text: `${comment?.text ?? ''}\n :nodoc:` }
  }
  return { place, comment, synthetic, group: group ?? undefined }
}

function declareConstant({ kind, owner, name, value, site }: DefinitionOf<'constant'>, comment?: Comment): Declaration {
  const stated = STATED_VALUE.exec(comment?.text ?? '')?.[2]
  const rest = comment && { ...comment, text: comment.text.replace(STATED_VALUE, '$1') }
  return { ...declared(site, rest), kind, owner, name, value: stated ?? value }
}

/** Names are synonyms if they are bound to one function in the same way and have one comment. The first is the key. */
function groupSynonyms(definitions: Definition[], documentation: Documentation): Map<Definition, Method[]> {
  const groups = new Map<unknown, Method[]>()
  for (const method of definitions.filter((definition) => definition.kind === 'method')) {
    const { owner, scope, name, written, implementation, arity, visibility, site } = method
    const { file, line } = documentation.ofMember(method)?.comment ?? {}
    const binding = [owner, scope, written, implementation?.place, arity, visibility, site.synthetic, file, line]
    const key = written === 'rb_f_notimplement' || name === 'initialize' ? method : JSON.stringify(binding)
    groups.set(key, groups.get(key) ?? [])
    groups.get(key)?.push(method)
  }
  return new Map([...groups.values()].flatMap((group) => (group[0] ? [[group[0], group]] : [])))
}

function declareSynonyms(methods: Method[], documentation: Documentation): Declaration[] {
  const [first] = methods
  if (!first) return []
  const passage = documentation.ofMember(first)
  const text = passage?.comment.text ?? ''
  const mentions = [...(passage?.subjects ?? []), ...callSequences(text).map(splitCall)].map(({ name }) => name)
  const mentioned = mentions.map((name) => methods.find((method) => namesOf(method).includes(name)))
  const main = mentioned.find((method) => method !== undefined) ?? first

  const { kind, owner, scope, name, visibility, moduleFunction, implementation, site } = main
  const about = declared(site, passage?.comment)
  about.place = implementation?.place ?? site.place
  about.group ??= implementation?.unit.comments.regionAt(implementation.start).group ?? undefined
  const aliases = methods
    .filter((method) => method.name !== name)
    .map(
      (alias): Declaration => ({
        ...declared(alias.site, undefined),
        kind: 'alias',
        owner,
        scope,
        name: alias.name,
        original: name,
      }),
    )
  return [{ ...about, kind, owner, scope, name, visibility, moduleFunction, params: paramsOf(main, text) }, ...aliases]
}

/** A `Document-*` line with a full path declares its subject even where no definition was found. */
function declareSubjects({ subjects, comment, endLine }: Passage): Declaration[] {
  const place: Place = { file: comment.file, line: comment.line, endLine }
  const about = { place, comment, synthetic: true }
  if (comment.text.trim() === '') return []
  return subjects.flatMap(({ kind, name }): Declaration[] => {
    if (kind === 'class' || kind === 'module') return CONSTANT_PATH.test(name) ? [{ ...about, kind, path: name }] : []
    const { owner, name: last } = splitConstantPath(name)
    if (kind === 'const')
      return owner && CONSTANT_PATH.test(name) ? [{ ...about, kind: 'constant', owner, name: last, value: '' }] : []
    const method = splitMethodPath(name.replace(/::(?=[a-z_])/, '.'))
    if (!method?.name || !CONSTANT_PATH.test(method.owner)) return []
    const params =
      kind === 'attr' ? [] : paramsOf({ name: method.name, arity: -1, implementation: undefined }, comment.text)
    return [{ ...about, ...method, kind: 'method', visibility: 'public', params, attribute: kind === 'attr' }]
  })
}
