import { mergeOutlines, type Outline, outlineOf } from '../../src/model/members.ts'
import type { Registry } from '../../src/model/registry.ts'

/** One outline for each path that has members. A class that several gems reopen has the members of them all. */
export function outlinesOf({ namespaces, borrowed }: Pick<Registry, 'namespaces' | 'borrowed'>): Map<string, Outline> {
  return mergeOutlines([...namespaces.map(outlineOf), ...borrowed])
}
