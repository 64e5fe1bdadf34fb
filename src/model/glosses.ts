/**
 * What a result says of itself beside its name. Glosses are numbered in the order of their names, so that the results
 * of one search lie in few values. Number 0 is the empty one.
 */

export const GLOSSES_ENTRY = 'search-glosses'
export const GLOSSES_PER_ENTRY = 32

/** Plain text, each in one line. What there is none of is left out. */
export interface Gloss {
  /** What follows the name. */
  signature?: string
  /** The first sentence. */
  summary?: string
}

/** Padded, since packs hold entries in the order of their names. */
export const glossEntryOf = (number: number): string => String(Math.floor(number / GLOSSES_PER_ENTRY)).padStart(6, '0')

export const encodeGloss = ({ signature = '', summary = '' }: Gloss): string => `${signature}\t${summary}`

export function decodeGloss(line: string): Gloss {
  const [signature, summary] = line.split('\t')
  return { ...(signature ? { signature } : {}), ...(summary ? { summary } : {}) }
}
