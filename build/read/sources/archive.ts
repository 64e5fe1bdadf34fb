/** A `.gem` file: a tar of `metadata.gz`, `data.tar.gz` and, since RubyGems 2, `checksums.yaml.gz`. */
import { createHash } from 'node:crypto'
import { readFileSync, statSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { digestOf } from '../../base/digest.ts'
import { causeOf } from '../../base/failures.ts'
import { Failure } from '../../base/problems.ts'
import {
  FREE_EXPANSION_BYTES,
  inMib,
  MAX_ARCHIVE_BYTES,
  MAX_EXPANSION,
  MAX_METADATA_BYTES,
  MAX_UNPACKED_BYTES,
} from './limits.ts'
import { readMetadata } from './metadata.ts'
import type { FoundGem, SourceOptions } from './source.ts'
import { originOf, overridden } from './specification.ts'
import { untar } from './tar.ts'
import { checkFileSize, type Tree } from './tree.ts'

type Parts = Map<string, Buffer>

/** Deflate can do no better, so a larger claim is only damage. */
const DEFLATE_RATIO = 1032

/** Keeps only the metadata, so that the archives of a whole bundle are never in memory together. */
export function archiveOrigin(path: string, options: SourceOptions = {}): FoundGem {
  const bytes = readArchive(path)
  const digest = digestOf(bytes)
  const parts = untar(bytes)
  verifyChecksums(parts)
  const yaml = parts.get('metadata') ?? inflate(parts, 'metadata.gz', MAX_METADATA_BYTES)
  if (yaml.length > MAX_METADATA_BYTES) throw new Failure(`its metadata is over ${inMib(MAX_METADATA_BYTES)}`)
  const specification = overridden(readMetadata(yaml.toString()), options)
  return originOf(specification, { path, digest: () => digest, tree: () => unpack(untar(readArchive(path))) })
}

function readArchive(path: string): Buffer {
  const { size } = statSync(path)
  if (size > MAX_ARCHIVE_BYTES) throw new Failure(`is larger than the limit of ${inMib(MAX_ARCHIVE_BYTES)} for a gem`)
  if (size === 0) throw new Failure('is not a gem: it is empty')
  const bytes = readFileSync(path)
  if (bytes.subarray(0, 100).includes('MD5SUM =')) {
    throw new Failure('is in the format of RubyGems before 0.8; unpack it with `gem unpack` and give the folder')
  }
  return bytes
}

function unpack(parts: Parts): Tree {
  const files = untar(inflate(parts, 'data.tar.gz', MAX_UNPACKED_BYTES))
  const read = (file: string): Uint8Array => {
    const bytes = files.get(file)
    if (!bytes) throw new Failure('is not in the gem')
    checkFileSize(bytes.length)
    return bytes
  }
  return { files: [...files.keys()].sort(), read }
}

function verifyChecksums(parts: Parts): void {
  if (!parts.has('checksums.yaml.gz')) return
  const listed = inflate(parts, 'checksums.yaml.gz', MAX_METADATA_BYTES).toString()
  for (const name of ['metadata.gz', 'data.tar.gz']) {
    const expected = new RegExp(`^ +${name}: ['"]?([\\da-f]{128})\\b`, 'm').exec(listed)?.[1]
    const part = parts.get(name)
    if (expected && part && createHash('sha512').update(part).digest('hex') !== expected) {
      throw new Failure(`is damaged: its ${name} does not match its checksum`)
    }
  }
}

function inflate(parts: Parts, name: string, most: number): Buffer {
  const part = parts.get(name)
  if (!part) throw new Failure(`is not a gem: it has no ${name}`)
  const limit = Math.min(most, Math.max(part.length * MAX_EXPANSION, FREE_EXPANSION_BYTES))
  const tooLarge = new Failure(`its ${name} unpacks to more than the limit of ${inMib(limit)}`)
  // A gzip ends with its unpacked size, which spares both a copy and a bomb's work. Since it may lie, zlib checks too.
  const claimed = part.length >= 4 ? part.readUInt32LE(part.length - 4) : 0
  if (claimed > limit && claimed < part.length * DEFLATE_RATIO) throw tooLarge
  try {
    return gunzipSync(part, { maxOutputLength: limit, chunkSize: Math.max(claimed > limit ? 0 : claimed + 1, 65536) })
  } catch (error) {
    throw error instanceof RangeError ? tooLarge : new Failure(`is damaged: its ${name} has ${causeOf(error)}`)
  }
}
