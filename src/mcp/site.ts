/** `POST /mcp`: the tools over Streamable HTTP, for all the gems of a site. It keeps no state between requests. */
import { createMcpHandler, originValidationResponse } from '@modelcontextprotocol/server'
import { nearGem } from '../search/near-gem.ts'
import { searchSite } from '../search/site.ts'
import { findRelease, findSpelling } from '../store/find.ts'
import type { Kv } from '../store/kv.ts'
import { readGem } from '../store/records.ts'
import type { Release } from '../store/release.ts'
import { labelOf } from '../urls/labels.ts'
import type { Location } from '../urls/location.ts'
import { releaseLinks } from '../urls/urls.ts'
import { type Library, Refusal } from './library.ts'
import { MAX_RESULTS } from './results.ts'
import { createServer } from './server.ts'

/** A name that comes with no gem is looked up in this many of those that the search across gems puts first. */
const SHELVED = 3
const NAMED_VERSIONS = 20
/** The tools never change, so no client has anything to listen for. No question takes more than a few lines. */
const OPTIONS = { maxSubscriptions: 0, maxRequestBodySize: 64 * 1024 }

export async function answerMcp(request: Request, kv: Kv, at: Location): Promise<Response> {
  // The protocol forbids answering the scripts of other sites.
  const refusal = originValidationResponse(request, [new URL(request.url).hostname])
  return refusal ?? createMcpHandler(() => createServer(siteLibrary(kv, at)), OPTIONS).fetch(request)
}

function siteLibrary(kv: Kv, { canonical }: Location): Library {
  return {
    instructions: 'The documentation of Ruby and its gems. A gem is read at its latest version unless one is named.',
    kv,
    open: (gem, version) => open(kv, gem, version),
    async shelf(query) {
      const { hits } = await searchSite(kv, query)
      const gems = [...new Set(hits.filter(({ kind }) => kind !== 'gem').map(({ gem }) => gem))]
      return { releases: await Promise.all(gems.slice(0, SHELVED).map((gem) => open(kv, gem))) }
    },
    async search(query) {
      const { hits } = await searchSite(kv, query)
      return { results: hits.slice(0, MAX_RESULTS).map((hit) => ({ ...hit, about: hit.summary })) }
    },
    urlOf: ({ record: { gem } }, address) => releaseLinks(canonical, gem.name, gem.version).to(address),
  }
}

async function open(kv: Kv, name: string, version?: string): Promise<Release> {
  const asked = { spelling: name, label: labelOf(name), version: version ?? null }
  const found = await findRelease(kv, asked)
  if (found) return found.release

  const { versions } = (await readGem(kv, name)) ?? {}
  if (versions) {
    const more = versions.length > NAMED_VERSIONS ? ' and older ones' : ''
    throw new Refusal(
      `This site has no ${name} ${version}, only ${versions.slice(0, NAMED_VERSIONS).join(', ')}${more}.`,
    )
  }
  const near = (await findSpelling(kv, asked)) ?? (await nearGem(kv, name))
  throw new Refusal(`This site has no gem named ${name}.${near ? ` Did you mean ${near}?` : ''}`)
}
