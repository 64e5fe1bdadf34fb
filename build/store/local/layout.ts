/** The local store's folder, as docs/storage.md describes it. Node and workerd both read it, so this needs neither. */
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'
import { Unreadable } from '../../../src/model/stored.ts'
import type { Listed, Pair } from '../store.ts'

/** The number in the store's mark. Miniflare's folder, which has no mark, was the first. */
export const LAYOUT = 2

export const KEYS_FOLDER = 'kv'
export const SUFFIX = '.kv'

/** Where Miniflare kept the values, each in a file that its database names. */
export const BLOBS_FOLDER = 'DOCS/blobs'

/** Names that every file system takes, and tells apart. */
const PLAIN = /^[a-z0-9_](?:[a-z0-9._-]{0,98}[a-z0-9_-])?$/
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/

const NEWLINE = 0x0a

/** The first line of a key's file. The value follows it. */
export interface Header extends Listed {
  bytes: number
}

/** Gives the bytes at a path below the store's folder, or null if there is no such file. */
export type ReadFile = (path: string) => Promise<Uint8Array | null>

function nameOf(part: string): string {
  const isPlain = PLAIN.test(part) && !WINDOWS_DEVICE.test(part) && !part.endsWith(SUFFIX)
  return isPlain ? part : `~${bytesToHex(sha256(utf8ToBytes(part))).slice(0, 32)}`
}

/** `release:rack:3.0.8` is in `kv/release/rack/3.0.8.kv`. */
export function pathOf(key: string): string {
  return [KEYS_FOLDER, ...key.split(':').map(nameOf)].join('/') + SUFFIX
}

/** The deepest folder that holds every key with this prefix. */
export function folderOf(prefix: string): string {
  return [KEYS_FOLDER, ...prefix.split(':').slice(0, -1).map(nameOf)].join('/')
}

export function encode({ key, metadata, value }: Pair): Uint8Array[] {
  return [utf8ToBytes(`${JSON.stringify({ key, bytes: value.length, metadata } satisfies Header)}\n`), value]
}

/** Takes a file, or as much of its start as holds the first line. */
export function headerOf(file: Uint8Array, path: string): Header {
  try {
    return JSON.parse(new TextDecoder().decode(file.subarray(0, file.indexOf(NEWLINE))))
  } catch {
    throw damaged(path)
  }
}

function valueIn(file: Uint8Array, path: string): Uint8Array {
  const value = file.subarray(file.indexOf(NEWLINE) + 1)
  if (value.length !== headerOf(file, path).bytes) throw damaged(path)
  return value
}

function damaged(path: string): Unreadable {
  return new Unreadable(`The store's file ${path} is damaged. Delete the store, and build its gems again.`)
}

/** `blob` is the file in which Miniflare kept the key, if it did. */
export async function readKey(read: ReadFile, key: string, blob: string | undefined): Promise<ArrayBuffer | null> {
  const path = pathOf(key)
  const own = async (): Promise<Uint8Array | null> => {
    const file = await read(path)
    return file && valueIn(file, path)
  }
  // A migration writes the key's own file before it deletes the blob, so one of these three reads finds it.
  const value = (await own()) ?? (blob ? ((await read(`${BLOBS_FOLDER}/${blob}`)) ?? (await own())) : null)
  return value && new Uint8Array(value).buffer
}
