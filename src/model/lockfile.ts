/** Parses a `Gemfile.lock`, for the command and for a reader's browser. */
import { isGemName } from './builds.ts'
import type { Gem } from './registry.ts'
import { isGemVersion } from './versions.ts'

export interface Lockfile {
  gems: LockedGem[]
  /** The names that the Gemfile itself asks for. */
  direct: string[]
  /** The SHA-256 of a `.gem`, by its name without the suffix. */
  checksums: Map<string, string>
  /** Ruby's own version, such as `3.4.1`, if the Gemfile names one. */
  ruby: string | null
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
const MERGE_MARKER = /^(<{7}|\|{7}|={7}|>{7})( |$)/
const ENTRY = /^([^\s(!]+)(?: \(([^()]*)\))?!?(?: sha256=([\da-f]{64}).*)?$/

export const MAX_LOCKFILE_BYTES = 1024 * 1024

export const looksLikeLockfile = (text: string): boolean => /^(GEM|GIT|PATH|DEPENDENCIES)\s/m.test(text)

/** Never throws. Both sides of a merge conflict are read, so that neither's gems are lost. */
export function parseLockfile(text: string): Lockfile {
  const lockfile: Lockfile = { gems: [], direct: [], checksums: new Map(), ruby: null, problems: [] }
  const gems = new Map<string, LockedGem>()
  let heading = ''
  let section: Section | null = null
  let gem: LockedGem | undefined

  for (const { line, indent, content } of linesOf(text, lockfile.problems)) {
    const [, name = '', detail, checksum] = ENTRY.exec(content) ?? []
    // A platform may follow the version.
    const [version = ''] = detail?.split('-') ?? []
    if (indent === 0 && /^[A-Z][A-Z ]*$/.test(content)) {
      heading = content
      const kind = KINDS.find((each) => each === content)
      section = kind ? { kind, remotes: [], revision: null } : null
      gem = undefined
    } else if (!section) {
      if (heading === 'DEPENDENCIES' && name) lockfile.direct.push(name)
      if (heading === 'RUBY VERSION') lockfile.ruby ??= /^ruby (\d+(?:\.\d+)+)/.exec(content)?.[1] ?? null
      if (heading === 'CHECKSUMS' && checksum) lockfile.checksums.set(`${name}-${detail}`, checksum)
    } else if (indent === 2 && /^\w+:/.test(content)) {
      const value = content.slice(content.indexOf(':') + 1).trim()
      if (content.startsWith('remote:')) section.remotes.push(value)
      if (content.startsWith('revision:')) section.revision = value
    } else if (indent === 4 && isGemName(name) && isGemVersion(version)) {
      gem = gems.get(`${name} ${version}`) ?? { name, version, dependencies: [], section }
      gems.set(`${name} ${version}`, gem)
    } else if (indent === 6 && isGemName(name)) {
      gem?.dependencies.push({ name, requirement: detail ?? '>= 0' })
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
