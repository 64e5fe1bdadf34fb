import { inRelease, splitForeignAddress } from '../../../src/model/addresses.ts'
import {
  DOUBLING,
  type Extras,
  isNamespace,
  letterSet,
  listOf,
  MAX_ROW_WEIGHT,
  type NameColumns,
  traitsOf,
  usualAddress,
} from '../../../src/model/name-index.ts'
import type { Registry } from '../../../src/model/registry.ts'
import { chainsOf } from './chains.ts'
import { leadsOf } from './leads.ts'
import { Numbering } from './numbering.ts'
import { optionColumns } from './options.ts'
import type { Row } from './rows.ts'
import { typeColumns } from './types.ts'

export function nameColumns(registry: Registry, rows: Row[], alphabetical: number[]): NameColumns {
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
    methods: Uint32Array.from(alphabetical.filter((row) => isListed(rows[row], 'methods'))),
    constants: Uint32Array.from(alphabetical.filter((row) => isListed(rows[row], 'constants'))),
    ...chainsOf(registry.namespaces, rows, owners.keys),
    ...typeColumns(rows),
    extras: JSON.stringify(extras),
    weights: Uint32Array.from(rows.map(({ subject }) => storedWeight(subject.weight))),
    leads: leadsOf(registry.namespaces, rows, owners.keys),
    ...optionColumns(rows),
  }
}

/** What is stored for a weight of nothing. */
const NO_WEIGHT = 80

function storedWeight(weight: number): number {
  return Math.min(Math.max(Math.round(NO_WEIGHT + DOUBLING * weight), 0), MAX_ROW_WEIGHT)
}

/** `define_method` takes any name. Such a row keeps its true address. */
const oneLine = (name: string): string => name.replaceAll('\n', ' ')

function isListed(row: Row | undefined, list: 'methods' | 'constants'): boolean {
  return row !== undefined && !row.alternate && listOf(row.named.kind) === list && row.named.address.startsWith('/')
}
