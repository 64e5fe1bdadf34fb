/** Where the tools find releases: on a site, or in a project. */
import type { Address } from '../model/addresses.ts'
import type { Kv } from '../store/kv.ts'
import type { Release } from '../store/release.ts'

export interface Library {
  /** What the client is told of it. */
  instructions: string
  kv: Kv
  /** With no version, the one in use. Rejects with a {@link Refusal} if there is none. */
  open(gem: string, version?: string): Promise<Release>
  /** The releases that may have what a query names. */
  shelf(query: string): Promise<Shelf>
  /** Across gems, the best first. */
  search(query: string): Promise<Results>
  /** Where a person can read the same, if anywhere. */
  urlOf(release: Release, address: Address): string | null
}

export interface Shelf {
  releases: Release[]
  /** Set if some that should be there are not. */
  caveat?: string
}

export interface Result {
  gem: string
  path: string
  kind: string
  /** What follows the name. */
  signature?: string
  about?: string
}

export interface Results {
  results: Result[]
  caveat?: string
}

/** A question that cannot be answered as it was asked. The message tells the client what to ask in its place. */
export class Refusal extends Error {}
