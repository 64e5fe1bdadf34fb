import { Unreadable } from '../model/stored.ts'
import type { Recent } from './recent.ts'

/** All that the app needs of a store. Workers KV, a browser's cache and a folder of files can each be one. */
export interface Kv {
  get(key: string): Promise<ArrayBuffer | null>
  /** Where what is made from values is kept between requests, sized by its JSON. Nothing in it may be changed. */
  readonly made?: Recent
}

/** A value that a record names cannot be read: KV failed, or the value has not reached this location yet. */
export class Unavailable extends Unreadable {}

/** A record was written by a later Yardarm than this one. */
export class NewerFormat extends Unreadable {}
