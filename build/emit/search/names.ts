import { inRelease, splitForeignAddress } from '../../../src/model/addresses.ts'
import {
  DOUBLING,
  type Extras,
  isNamespace,
  letterSet,
  listOf,
  MAX_ROW_WEIGHT,
  type NameColumns,
  type Named,
  traitsOf,
  usualAddress,
} from '../../../src/model/name-index.ts'
import { compareText } from '../../../src/model/paths.ts'
import type { Registry } from '../../../src/model/registry.ts'
import { chainsOf } from './chains.ts'
import { Numbering } from './numbering.ts'
import type { Row } from './rows.ts'
import { typeColumns } from './types.ts'

export function nameColumns(registry: Registry, rows: Row[]): Required<NameColumns> {
  // Namespaces come first, in the order of their rank, so that a search meets the most used receiver first.
  const owners = new Numbering(rows.filter(({ named }) => isNamespace(named.kind)).map(({ named }) => named.path))
  const releases = new Numbering([''])
  const addresses: Extras['addresses'] = {}
  const traits = rows.map(({ named, subject, alternate }, row) => {
    const foreign = named.address.startsWith('/') ? null : splitForeignAddress(named.address)
    const release = foreign ? inRelease(foreign.release, '/').slice(0, -1) : ''
    if (named.address !== release + usualAddress(named.kind, oneLine(named.path))) addresses[row] = named.address
    return traitsOf(named, subject.standing, alternate, releases.of(release))
  })

  const names = rows.map(({ named }) => oneLine(named.name))
  const starts = [1]
  for (const name of names) starts.push((starts.at(-1) ?? 0) + name.length + 1)
  const extras: Extras = { releases: releases.keys, addresses }
  return {
    names: `${['', ...names].join('\n')}\n`,
    starts: Uint32Array.from(starts),
    traits: Uint32Array.from(traits),
    owners: Uint32Array.from(rows.map(({ named }) => owners.of(named.owner))),
    ownerPaths: owners.keys.map(oneLine).join('\n'),
    letters: Uint32Array.from(names.map(letterSet)),
    methods: Uint32Array.from(alphabetical(rows, 'methods')),
    constants: Uint32Array.from(alphabetical(rows, 'constants')),
    ...chainsOf(registry.namespaces, rows, owners.keys),
    ...typeColumns(rows),
    extras: JSON.stringify(extras),
    weights: Uint32Array.from(rows.map(({ subject }) => storedWeight(subject.weight))),
  }
}

/** What is stored for a weight of nothing. */
const NO_WEIGHT = 80

function storedWeight(weight: number): number {
  return Math.min(Math.max(Math.round(NO_WEIGHT + DOUBLING * weight), 0), MAX_ROW_WEIGHT)
}

/** `define_method` takes any name. Such a row keeps its true address. */
const oneLine = (name: string): string => name.replaceAll('\n', ' ')

function alphabetical(rows: Row[], list: 'methods' | 'constants'): number[] {
  const listed: { row: number; folded: string; named: Named }[] = []
  rows.forEach(({ named, alternate }, row) => {
    const isListed = !alternate && listOf(named.kind) === list && named.address.startsWith('/')
    if (isListed) listed.push({ row, folded: named.name.toLowerCase(), named })
  })
  listed.sort((a, b) => compareText(a.folded, b.folded) || compareText(a.named.path, b.named.path))
  return listed.map(({ row }) => row)
}
