import type { SearchList } from '../../search/results.ts'

export const LIST_TITLES: Record<SearchList, string> = {
  classes: 'Classes',
  methods: 'Methods',
  exceptions: 'Exceptions',
  constants: 'Constants',
  docs: 'Docs',
  text: 'Full text',
}

/** Spelt by hand because `toLocaleString` takes milliseconds the first time that an isolate calls it. */
export const withCommas = (total: number): string => String(total).replace(/\B(?=(\d{3})+$)/g, ',')

export function counted(total: number, one: string, many = `${one}s`): string {
  return `${withCommas(total)} ${total === 1 ? one : many}`
}

export function searchAddress(route: '/search' | '/list/search', query: string, list: SearchList | null, from = 0) {
  const parameters = new URLSearchParams({ q: query })
  if (list) parameters.set('list', list)
  if (from > 0) parameters.set('from', String(from))
  return `${route}?${parameters}`
}
