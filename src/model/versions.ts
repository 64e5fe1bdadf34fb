/** RubyGems' order of versions, which is not semver's: 0.9 < 1.0.a9 < 1.0.a10 < 1.0.b1 < 1.0 = 1.0.0. */
import { compareText } from './paths.ts'

type Segment = bigint | string

/** No constant starts with a digit, so a version can never be taken for a namespace in a URL. */
export const isVersion = (text: string): boolean => /^\d[0-9A-Za-z.-]{0,127}$/.test(text)

/** RubyGems' own rule. */
export function isGemVersion(text: string): boolean {
  return isVersion(text) && /^\d+(\.[\da-z]+)*(-[\da-z-]+(\.[\da-z-]+)*)?$/i.test(text)
}

export const isPrerelease = (version: string): boolean => /[A-Za-z-]/.test(version)

/** Negative if `a` is the older. */
export function compareVersions(a: string, b: string): number {
  const [left, right] = [segmentsOf(a), segmentsOf(b)]
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const [ours, theirs] = [left[index] ?? 0n, right[index] ?? 0n]
    if (typeof ours !== typeof theirs) return typeof ours === 'string' ? -1 : 1
    if (ours !== theirs) return ours < theirs ? -1 : 1
  }
  return 0
}

/** Equal versions that are spelt differently keep one fixed order. */
export function newestFirst(versions: Iterable<string>): string[] {
  return [...versions].sort((a, b) => compareVersions(b, a) || compareText(b, a))
}

/** The newest release; a prerelease only where there is nothing else. */
export function latestVersion(versions: Iterable<string>): string | undefined {
  const sorted = newestFirst(versions)
  return sorted.find((version) => !isPrerelease(version)) ?? sorted[0]
}

/** Zeros that lead up to the first letter do not count: 1.0.a = 1.a. */
function segmentsOf(version: string): Segment[] {
  const parts = version.replaceAll('-', '.pre.').match(/\d+|[A-Za-z]+/g) ?? []
  const segments = parts.map((part) => (/\d/.test(part) ? BigInt(part) : part))
  const letter = segments.findIndex((segment) => typeof segment === 'string')
  if (letter < 0) return segments
  const kept = segments.slice(0, letter).findLastIndex((segment) => segment !== 0n) + 1
  return [...segments.slice(0, kept), ...segments.slice(letter)]
}
