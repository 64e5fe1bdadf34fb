/** A gem server's `/versions`. A push or a yank appends a line, and once a month the whole is written anew. */
import { createHash } from 'node:crypto'
import { isGemName } from '../../../src/model/builds.ts'
import { isGemVersion } from '../../../src/model/versions.ts'
import { Failure } from '../../base/problems.ts'
import type { Answer, GemServer } from './gem-server.ts'
import { MAX_ARCHIVE_BYTES } from './limits.ts'
import { variantOf } from './platform.ts'

/** How far the file has been read. */
export interface Place {
  bytes: number
  /** The end of the last line, which has a digest in it. Anything else in its place shows that the file is a new one. */
  ending: string
  etag: string | null
}

/** For each gem and each of its files, such as `1.0` or `1.0-java`: true if it was pushed last, false if yanked. */
export type Changes = Map<string, Map<string, boolean>>

export interface Reading {
  changes: Changes
  /** True if these are all the server's gems, and not just what was appended. */
  isWhole: boolean
  place: Place
}

const ENDING_BYTES = 48

/** Offsets count the file's own bytes. */
const PLAIN = { 'accept-encoding': 'identity' }

export async function readVersions(server: GemServer, place: Place | null): Promise<Reading> {
  if (!place) return wholeOf(server, await server.ask('versions', MAX_ARCHIVE_BYTES, PLAIN))
  const start = place.bytes - place.ending.length
  const headers = { ...PLAIN, range: `bytes=${start}-`, ...(place.etag && { 'if-none-match': place.etag }) }
  const answer = await server.ask('versions', MAX_ARCHIVE_BYTES, headers)
  if (answer?.status === 304) return { changes: new Map(), isWhole: false, place }
  if (!answer || answer.status === 200) return wholeOf(server, answer)

  const text = answer.body.toString('latin1')
  const etag = answer.headers.get('etag')
  const isRewritten = !text.startsWith(place.ending) || (text === place.ending && place.etag && etag !== place.etag)
  if (answer.status !== 206 || isRewritten) return readVersions(server, null)
  // A line that is not whole yet is left for the next reading.
  const lines = text.slice(0, text.lastIndexOf('\n') + 1)
  const next = placeAfter(lines, start, lines === text && isToTheEnd(answer, start) ? etag : null)
  return { changes: changesIn(lines.slice(place.ending.length)), isWhole: false, place: next }
}

function isToTheEnd({ headers, body }: Answer, start: number): boolean {
  return headers.get('content-range')?.endsWith(`/${start + body.length}`) ?? false
}

function wholeOf(server: GemServer, answer: Answer | null): Reading {
  if (!answer) throw new Failure(`${server.url} has no /versions, so it cannot be followed`)
  const text = answer.body.toString('latin1')
  const header = /^---\r?\n/m.exec(text)
  if (!header) throw new Failure(`${server.url}versions is ${text ? 'no index of gems' : 'empty'}`)
  const listed = /sha-256=[:"]?([\w+/=]+)/.exec(answer.headers.get('repr-digest') ?? '')?.[1]
  const isCutOff =
    !text.endsWith('\n') || (listed && listed !== createHash('sha256').update(answer.body).digest('base64'))
  if (isCutOff) throw new Failure(`${server.url}versions is cut off`)
  const changes = changesIn(text.slice(header.index + header[0].length))
  return { changes, isWhole: true, place: placeAfter(text, 0, answer.headers.get('etag')) }
}

function placeAfter(lines: string, start: number, etag: string | null): Place {
  return { bytes: start + lines.length, ending: lines.slice(-ENDING_BYTES), etag }
}

/** A line reads `rack 3.0.7,3.0.8-java,-3.0.6 MD5`. */
function changesIn(lines: string): Changes {
  const changes: Changes = new Map()
  for (const [, name = '', listed = ''] of lines.matchAll(/^(\S+) (\S+)/gm)) {
    if (!isGemName(name)) continue
    const files = changes.get(name) ?? new Map<string, boolean>()
    for (const entry of listed.split(',')) {
      const file = entry.replace(/^-/, '')
      if (isGemVersion(variantOf(file).version)) files.set(file, file === entry)
    }
    changes.set(name, files)
  }
  return changes
}
