/** The file of sources that `publish --from` takes. */
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { Failure } from '../../base/problems.ts'
import { reportWarnings } from '../../base/terminal.ts'
import { decodeText } from '../../base/text.ts'
import { isFolder } from '../../read/sources/disk.ts'

/** The `index`th of `count` shares, from 1. */
export interface Shard {
  index: number
  count: number
}

/** One source a line, without empty lines and `#` comments. */
export function readList(file: string): string[] {
  if (isFolder(file)) throw new Failure(`${file} is a folder, but --from takes a file with one source a line`)
  const text = decodeText(readFileSync(file), file, (warning) => reportWarnings([warning]))
  const lines = text.split('\n').map((line) => line.replace(/(?:^|\s)#.*/, '').trim())
  return [...new Set(lines.filter((line) => line !== '').flatMap(sourcesIn))]
}

/** Also reads `rack 3.0.8`, and what `gem list` prints: `json (2.9.1 ruby java, default: 2.6.1)`. */
function sourcesIn(line: string): string[] {
  const [, name, bare, listed] = /^([\w.-]+)\s+(?:(\d\S*)|\((.*)\))$/.exec(line) ?? []
  const versions = (bare ?? listed)
    ?.split(',')
    .flatMap((release) => /^\s*(?:default: )?(\d\S*)/.exec(release)?.[1] ?? [])
  return versions?.length ? versions.map((version) => `${name}@${version}`) : [line]
}

/** By the gem's name and not its place, so that shares stay the same as the list grows, and no two write one gem. */
export function shareOf(sources: string[], shard: Shard | undefined): string[] {
  if (!shard) return sources
  const numberOf = (source: string): number => {
    const [name = ''] = source.split('@')
    return createHash('sha256').update(name).digest().readUInt32BE()
  }
  return sources.filter((source) => numberOf(source) % shard.count === shard.index - 1)
}
