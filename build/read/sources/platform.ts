/** A release may have a file for each platform. All share its docs, so one stands for them. */
import { compareText } from '../../../src/model/paths.ts'

export interface Variant {
  version: string
  /** Empty for plain Ruby. */
  platform: string
}

/** Reads `1.16.0` or `1.16.0-x86_64-linux`, as file names, lockfiles and gem servers write them. */
export function variantOf(text: string): Variant {
  const [version = '', ...platform] = text.split('-')
  return { version, platform: platform.join('-') }
}

export function fullName(name: string, { version, platform }: Variant): string {
  return platform ? `${name}-${version}-${platform}` : `${name}-${version}`
}

/** Plain Ruby first, since it holds the C source; Java last, since its Ruby differs. The same on every computer. */
export function bestFirst<Item extends Variant>(variants: Item[]): Item[] {
  const rank = ({ platform }: Variant): string => (platform.includes('java') ? `~${platform}` : platform)
  return variants.toSorted((a, b) => compareText(rank(a), rank(b)))
}
