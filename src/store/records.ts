import type { ReleaseId } from '../model/addresses.ts'
import { FORMAT, type GemRecord, KEYS, type ReleaseRecord, type StoredRecord } from '../model/stored.ts'
import { labelOf } from '../urls/labels.ts'
import { type Kv, NewerFormat, Unavailable } from './kv.ts'

export async function readRecord<Stored extends StoredRecord>(kv: Kv, key: string): Promise<Stored | null> {
  const bytes = await kv.get(key)
  return bytes && parseRecord<Stored>(new TextDecoder().decode(bytes))
}

export function parseRecord<Stored extends StoredRecord>(json: string): Stored {
  const record: Stored = JSON.parse(json)
  if (record.format > FORMAT) {
    throw new NewerFormat(
      `The store is in format ${record.format}, but this Yardarm reads only format ${FORMAT}. Upgrade Yardarm`,
    )
  }
  return record
}

export function readGem(kv: Kv, name: string): Promise<GemRecord | null> {
  return readRecord(kv, KEYS.gem(labelOf(name)))
}

export function readRelease(kv: Kv, { name, version }: ReleaseId): Promise<ReleaseRecord | null> {
  return readRecord(kv, KEYS.release(labelOf(name), version))
}

/** A value that a record names, and that must therefore be there. */
export async function readValue(kv: Kv, owner: string, digest: string): Promise<ArrayBuffer> {
  const value = await kv.get(KEYS.value(owner, digest))
  if (!value) throw new Unavailable(`The value ${KEYS.value(owner, digest)} is not in the store`)
  return value
}
