/** Reads a `Gemfile.lock`. */
import { readFileSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import type { Gem } from '../../../src/model/registry.ts'
import { Failure } from '../../base/problems.ts'
import { counted } from '../../base/terminal.ts'
import { decodeText } from '../../base/text.ts'
import { isFile } from './disk.ts'
import { inMib } from './limits.ts'
import { variantOf } from './platform.ts'
import { ANY_VERSION } from './requirement.ts'
import { isGemName, isGemVersion } from './specification.ts'

export interface Lockfile {
  gems: LockedGem[]
  /** The names that the Gemfile itself asks for. */
  direct: string[]
  /** The SHA-256 of a `.gem`, by its name without the suffix. */
  checksums: Map<string, string>
  problems: { line: number; message: string }[]
}

/** One release, however many platforms it is locked for. */
export interface LockedGem extends Pick<Gem, 'name' | 'version' | 'dependencies'> {
  section: Section
}

export interface Section {
  kind: (typeof KINDS)[number]
  remotes: string[]
  revision: string | null
}

interface Line {
  line: number
  indent: number
  content: string
}

const KINDS = ['GEM', 'GIT', 'PATH'] as const
const MAX_GEMS = 2000
const MAX_BYTES = 1024 * 1024
const MERGE_MARKER = /^(<{7}|\|{7}|={7}|>{7})( |$)/
const ENTRY = /^([^\s(!]+)(?: \(([^()]*)\))?!?(?: sha256=([\da-f]{64}).*)?$/

export function isLockfile(path: string): boolean {
  return /\.lock(ed)?\b/i.test(basename(path)) && !path.endsWith('.gem') && isFile(path)
}

export function lockfileIn(folder: string): string | undefined {
  return ['gems.locked', 'Gemfile.lock'].map((name) => join(folder, name)).find(isFile)
}

export function readLockfile(path: string): Lockfile {
  if (statSync(path).size > MAX_BYTES) throw new Failure(`is over ${inMib(MAX_BYTES)}`)
  // All that matters in a lockfile is ASCII, but for the folders of PATH gems, which are looked for anyway.
  const text = decodeText(readFileSync(path), path, () => undefined)
  if (!/^(GEM|GIT|PATH|DEPENDENCIES)\s/m.test(text))
    throw new Failure("is not Bundler's lockfile: it has no GEM section")
  const lockfile = parseLockfile(text)
  if (lockfile.gems.length > MAX_GEMS) throw new Failure(`locks more than ${counted(MAX_GEMS, 'gem')}`)
  return lockfile
}

/** Never throws. Both sides of a merge conflict are read, so that neither's gems are lost. */
export function parseLockfile(text: string): Lockfile {
  const lockfile: Lockfile = { gems: [], direct: [], checksums: new Map(), problems: [] }
  const gems = new Map<string, LockedGem>()
  let heading = ''
  let section: Section | null = null
  let gem: LockedGem | undefined

  for (const { line, indent, content } of linesOf(text, lockfile.problems)) {
    const [, name = '', detail, checksum] = ENTRY.exec(content) ?? []
    const { version } = variantOf(detail ?? '')
    if (indent === 0 && /^[A-Z][A-Z ]*$/.test(content)) {
      heading = content
      const kind = KINDS.find((each) => each === content)
      section = kind ? { kind, remotes: [], revision: null } : null
      gem = undefined
    } else if (!section) {
      if (heading === 'DEPENDENCIES' && name) lockfile.direct.push(name)
      if (heading === 'CHECKSUMS' && checksum) lockfile.checksums.set(`${name}-${detail}`, checksum)
    } else if (indent === 2 && /^\w+:/.test(content)) {
      const value = content.slice(content.indexOf(':') + 1).trim()
      if (content.startsWith('remote:')) section.remotes.push(value)
      if (content.startsWith('revision:')) section.revision = value
    } else if (indent === 4 && isGemName(name) && isGemVersion(version)) {
      gem = gems.get(`${name} ${version}`) ?? { name, version, dependencies: [], section }
      gems.set(`${name} ${version}`, gem)
    } else if (indent === 6 && isGemName(name)) {
      gem?.dependencies.push({ name, requirement: detail ?? ANY_VERSION })
    } else {
      lockfile.problems.push({ line, message: `cannot read ${JSON.stringify(content.slice(0, 80))}` })
      if (indent === 4) gem = undefined
    }
  }
  return { ...lockfile, gems: [...gems.values()] }
}

/** The lines that say something, without merge markers and without the common ancestor that some conflicts show. */
function* linesOf(text: string, problems: Lockfile['problems']): Generator<Line> {
  let marker = '>'
  for (const [index, raw] of text.split('\n').entries()) {
    const content = raw.trim()
    if (MERGE_MARKER.test(raw.trimEnd())) {
      if (marker === '>') problems.push({ line: index + 1, message: 'unresolved merge conflict; both sides were read' })
      marker = raw.charAt(0)
    } else if (content && !content.startsWith('#') && marker !== '|') {
      yield { line: index + 1, indent: raw.search(/\S/), content }
    }
  }
}
