import { namespaceAddress } from '../../src/model/addresses.ts'
import { detailsOf } from '../../src/model/members.ts'
import { compareText } from '../../src/model/paths.ts'
import type { Namespace, SourceFile } from '../../src/model/registry.ts'
import type { Listing } from '../collect/collect.ts'

/** Gives each listing the definitions that stand in it, so that the source view can link them to their docs. */
export function withDefinitions(listings: Listing[], namespaces: Namespace[]): SourceFile[] {
  const sources = new Map(
    listings.map((listing): [string, SourceFile] => [listing.file, { ...listing, definitions: [] }]),
  )
  for (const namespace of namespaces) {
    const { path } = namespace
    for (const { file, line } of namespace.places) {
      sources.get(file)?.definitions.push({ line, path, address: namespaceAddress(path) })
    }
    for (const { member, object, writer } of detailsOf(namespace)) {
      for (const { place, path } of writer && writer.place.line !== object.place.line ? [object, writer] : [object]) {
        sources.get(place.file)?.definitions.push({ line: place.line, path, address: member.address })
      }
    }
  }
  for (const { definitions } of sources.values()) definitions.sort((a, b) => a.line - b.line)
  return [...sources.values()].sort((a, b) => compareText(a.file, b.file))
}
