import { API_ENTRY } from '../../src/model/api.ts'
import type { Member, Outline } from '../../src/model/members.ts'
import type { Registry } from '../../src/model/registry.ts'
import { isRuby } from '../../src/model/ruby.ts'
import { sheetName } from '../../src/model/sheets.ts'
import { type Entries, entryName, FORMAT, type NamespacePage, type ReleaseRecord } from '../../src/model/stored.ts'
import { treesOf } from '../../src/views/lists/trees.ts'
import { digestOf } from '../base/digest.ts'
import type { Warning } from '../base/problems.ts'
import { apiOf } from './api.ts'
import { pageHighlighter, startOf } from './highlights.ts'
import { llmsEntries } from './llms.ts'
import { outlinesOf } from './outlines.ts'
import { compressedEntry, type Deferred, type Pack, packEntries, plainEntry } from './packs.ts'
import { contentsOf, namespacePages } from './pages.ts'
import { reportOf } from './report.ts'
import { searchEntries } from './search/entries.ts'
import { isTooLarge, sheetsOf } from './sheets.ts'

export interface EmittedRelease {
  record: ReleaseRecord
  packs: Pack[]
}

/** `input` is a digest of all that the registry was built from. */
export function emitRelease(registry: Registry, input: string, warnings: Warning[] = []): EmittedRelease {
  const outlines = outlinesOf(registry)
  const highlightsOf = pageHighlighter(registry, outlines)
  const contents = contentsOf(registry)
  const readme = registry.documents.find((document) => document.readme)?.file ?? null
  const pages = namespacePages(registry.namespaces)
  const highlighted = (page: NamespacePage): NamespacePage => ({ ...page, ...highlightsOf(page.namespace) })
  const borrowedBy = (path: string): Member[] =>
    outlines.get(path)?.members.filter(({ address }) => !address.startsWith('/')) ?? []
  const cut = pages
    .filter(({ namespace }) => isTooLarge(namespace))
    .map((page) => ({ path: page.namespace.path, ...sheetsOf(highlighted(page), borrowedBy(page.namespace.path)) }))
  const packs = packEntries([
    entry('build', '', () => reportOf(registry, warnings)),
    entry('contents', '', () => contents),
    entry('navigation', '', () => treesOf(contents, readme)),
    ...pages.map((page) => entry('namespace', page.namespace.path, () => highlighted(page))),
    ...cut.map(({ path, cover }) => entry('cover', path, () => cover)),
    ...cut.flatMap(({ path, sheets }) =>
      sheets.map((sheet, at) => entry('sheet', sheetName(path, at + 1), () => sheet)),
    ),
    ...[...outlines.values()].map((outline) => entry('outline', outline.path, () => outline, plainEntry)),
    ...registry.documents.map((document) => entry('document', document.file, () => document)),
    ...registry.sources.map((source) => entry('source', source.file, () => source)),
    ...registry.images.map((image) => entry('image', image.file, () => image)),
    compressedEntry(API_ENTRY, '', apiOf(registry)),
    ...searchEntries(registry),
    ...llmsEntries(registry),
  ])
  const record: ReleaseRecord = {
    format: FORMAT,
    gem: registry.gem,
    dependencies: registry.dependencies,
    digest: digestOf(JSON.stringify([registry.gem, registry.dependencies, packs.map((pack) => pack.digest)])),
    input,
    readme,
    counts: countRows(registry, outlines),
    start: startOf(registry),
    ...(cut.length > 0 && { sheets: Object.fromEntries(cut.map(({ path, sheets }) => [path, sheets.length])) }),
    ...(isRuby(registry.gem) && { namespaces: ` ${linkablePaths(registry).join(' ')} ` }),
    packs: packs.map(({ digest, first, bytes }) => ({ digest, first, bytes })),
  }
  return { record, packs }
}

/** A constant that is another name for a class has an address too. */
function linkablePaths({ namespaces }: Registry): string[] {
  const aliases = namespaces.flatMap(({ constants }) => constants.filter(({ aliasOf }) => aliasOf))
  return [...namespaces, ...aliases].map(({ path }) => path)
}

function entry<Kind extends keyof Entries>(
  kind: Kind,
  name: string,
  value: () => Entries[Kind],
  encode = compressedEntry,
): Deferred {
  return { name: entryName(kind, name), make: () => encode(kind, name, JSON.stringify(value())) }
}

function countRows({ namespaces, documents }: Registry, outlines: Map<string, Outline>): ReleaseRecord['counts'] {
  const members = namespaces.flatMap(({ path }) => outlines.get(path)?.members ?? [])
  const native = members.filter(({ address }) => address.startsWith('/'))
  const constants = native.filter(({ section }) => section === 'constant').length
  const exceptions = namespaces.filter(({ exception }) => exception).length
  return {
    classes: namespaces.length - exceptions,
    methods: native.length - constants,
    exceptions,
    constants,
    docs: documents.length,
  }
}
