/** RubyGems' requirements, such as `~> 6.1, >= 6.1.2`. */
import { compareVersions, latestVersion } from '../../../src/model/versions.ts'

export const ANY_VERSION = '>= 0'
/** That of a folder that tells none. */
export const UNKNOWN_VERSION = '0.0.0'

export function satisfies(version: string, requirement: string): boolean {
  return requirement.split(',').every((bound) => {
    const [, operator = '=', limit] = /^(~>|[<>!]=|[<>=])? *(\d[\w.-]*)$/.exec(bound.trim()) ?? []
    if (!limit) return true
    const order = compareVersions(version, limit)
    if (operator === '~>') return order >= 0 && compareVersions(releasePart(version).join('.'), bumped(limit)) < 0
    if (operator === '!=') return order !== 0
    return operator.includes(order < 0 ? '<' : order > 0 ? '>' : '=')
  })
}

/** The first of the releases with the latest version that the requirement allows. */
export function latestAllowed<Release extends { version: string }>(
  releases: Release[],
  requirement: string,
): Release | undefined {
  const latest = latestVersion(releases.map(({ version }) => version).filter((it) => satisfies(it, requirement)))
  return releases.find(({ version }) => version === latest)
}

/** The version that a requirement like `= 1.2.3` pins. */
export function pinnedVersion(requirement: string): string | undefined {
  return /^= (\S+)$/.exec(requirement)?.[1]
}

/** The numbers before the first letter. */
function releasePart(version: string): string[] {
  return /^[\d.]*/.exec(version)?.[0].match(/\d+/g) ?? []
}

/** Where `~>` stops: 6.1.2 gives 6.2, and 6 gives 7. */
function bumped(version: string): string {
  const numbers = releasePart(version)
  if (numbers.length > 1) numbers.pop()
  const last = BigInt(numbers.pop() ?? 0)
  return [...numbers, last + 1n].join('.')
}
