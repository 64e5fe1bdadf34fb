/** What `/search.json` accepts, below a release and across gems. */
import { cors } from 'hono/cors'
import { validator } from 'hono/validator'
import { LISTS } from '../model/stored.ts'
import { isTooLong, MAX_QUERY_LENGTH } from '../search/query.ts'
import type { SearchList, SearchRequest } from '../search/results.ts'

const DEFAULT_LIMIT = 50
const MAX_LIMIT = 1000
const SEARCH_LISTS: SearchList[] = [...LISTS, 'text']

export const anyOrigin = cors({ allowMethods: ['GET', 'HEAD'] })

/** Gives the route a {@link SearchRequest}, or answers 400 with what is wrong. */
export const searchParameters = validator('query', (_, c) => {
  const { q: query = '', list: listName, limit, offset } = c.req.query()
  const refuse = (error: string) => c.json({ error }, 400)
  const list = SEARCH_LISTS.find((known) => known === listName) ?? null
  if (isTooLong(query)) return refuse(`q may have at most ${MAX_QUERY_LENGTH} characters`)
  if (listName && !list) return refuse(`list must be one of ${SEARCH_LISTS.join(', ')}`)
  for (const [name, value] of Object.entries({ limit, offset })) {
    if (value && !/^\d+$/.test(value)) return refuse(`${name} must be a whole number`)
  }
  const range = { offset: Number(offset || 0), limit: Math.min(Number(limit || DEFAULT_LIMIT), MAX_LIMIT) }
  return { query, list, ...range } satisfies SearchRequest
})
