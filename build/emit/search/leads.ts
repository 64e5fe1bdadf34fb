import { findTag } from '../../../src/model/docstring.ts'
import { ITSELF } from '../../../src/model/name-index.ts'
import { splitConstantPath } from '../../../src/model/paths.ts'
import type { Method, Namespace } from '../../../src/model/registry.ts'
import type { Row } from './rows.ts'

const OUTERMOST_TYPE = /^(?:self\b|(?:::)?[A-Z]\w*(?:::\w+)*)/

/** For each row, the namespace that a chain of calls goes on in: what a method returns, or a constant names. */
export function leadsOf(namespaces: Namespace[], rows: Row[], owners: string[]): Uint32Array {
  const numbers = new Map(owners.map((path, owner) => [path, owner + 1]))
  const aliases = new Map(namespaces.flatMap(({ constants }) => constants.map((it) => [it.path, it.aliasOf?.path])))
  const lexically = (name: string, scope: string | null): number => {
    if (scope === null || name.startsWith('::')) return numbers.get(name.replace(/^::/, '')) ?? 0
    return numbers.get(`${scope}::${name}`) ?? lexically(name, splitConstantPath(scope).owner)
  }
  return Uint32Array.from(rows, ({ named, subject: { methods } }) => {
    if (named.kind === 'constant') return numbers.get(aliases.get(named.path) ?? '::') ?? 0
    const type = methods[0] && returnedBy(methods[0])
    return type === 'self' ? ITSELF : type ? lexically(type, named.owner) : 0
  })
}

function returnedBy({ doc, signatures }: Method): string | undefined {
  const [first = ''] = findTag(doc, 'return')?.types ?? signatures.flatMap(({ returns }) => returns)
  return OUTERMOST_TYPE.exec(first)?.[0]
}
