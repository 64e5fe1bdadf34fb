/** One list of results from the searches of some releases. */
import { meaningsIn } from '../lookup/meanings.ts'
import { splitForeignAddress } from '../model/addresses.ts'
import type { Hit } from '../search/results.ts'
import { search } from '../search/search.ts'
import type { Release } from '../store/release.ts'
import type { Result, Results } from './library.ts'

export const MAX_RESULTS = 20

/** The releases take turns, and those that have the very thing that is meant go first. */
export async function searchReleases(releases: Release[], query: string): Promise<Results> {
  const meanings = releases.length > 1 ? await meaningsIn(releases, query) : []
  const meant = meanings.toSorted((a, b) => b.weight - a.weight).map(({ release }) => release)
  const request = { query, list: null, offset: 0, limit: MAX_RESULTS }
  const searches = await Promise.all(
    [...new Set([...meant, ...releases])].map(async (release) => ({ release, ...(await search(release, request)) })),
  )
  const isMatched = searches.some(({ total }) => total > 0)
  const placed = searches.flatMap(({ release, hits, near, elsewhere }) => {
    const offered = isMatched ? hits : [...near, ...elsewhere.flatMap((other) => other.hits)]
    return offered.map((hit, place) => ({ result: resultOf(release, hit), place, isWhole: isMarkedWhole(hit) }))
  })
  if (releases.length > 1) placed.sort((a, b) => Number(b.isWhole) - Number(a.isWhole) || a.place - b.place)
  // A method that several gems inherit is found in each.
  const distinct = new Map(placed.map(({ result }) => [`${result.gem} ${result.path}`, result]))
  const caveat = isMatched || distinct.size === 0 ? undefined : 'No name matches. These are near it, or speak of it:'
  return { results: [...distinct.values()].slice(0, MAX_RESULTS), caveat }
}

const isMarkedWhole = ({ name, marks }: Hit): boolean => marks.some(([start, end]) => end - start === name.length)

function resultOf({ record }: Release, { address, path, kind, signature, summary, option, snippet }: Hit): Result {
  const { name, version } = splitForeignAddress(address)?.release ?? record.gem
  const about = snippet?.text ?? (option ? `Takes :${option}. ${summary ?? ''}` : summary)
  return { gem: `${name} ${version}`, path, kind, signature, about }
}
