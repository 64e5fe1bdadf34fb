/** A Cloudflare queue as a builder sees it, whether it is Cloudflare's own or Miniflare's. */

export interface Message {
  /** `NAME` or `NAME@VERSION`. */
  body: string
  /** By the queue's clock, in milliseconds since 1970. */
  sentAt: number
  /** 1 the first time that it is delivered. */
  attempts: number
}

/** Messages that are one builder's for a time. Unless it settles them in that time, they are delivered again. */
export interface Batch {
  messages: Message[]
  /** Those that `delays` names come back after so many seconds. The others are done with. */
  settle(delays: Map<Message, number>): Promise<void>
}

export interface Queue {
  /** `leaseOf` gives the milliseconds that so many messages may take. Null if there is none just now. */
  pull(leaseOf: (count: number) => number): Promise<Batch | null>
}

/** After that many more deliveries, a message goes to the dead-letter queue. */
export const MOST_RETRIES = 5

/** Enough for the calls of a round to come to a fraction of one for each release. */
export const LARGEST_BATCH = 50

/** How many requests one address may make in a minute, unless the operator says otherwise. */
export const DEFAULT_RATE_LIMIT = 30
