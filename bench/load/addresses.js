const QUERIES = ['save', 'to_s', 'Base', 'new', 'call', 'error', 'parse', 'e']
const OF_EACH_GEM = ['/', '/list/classes', '/list/methods', '/search?q=value&list=text', '/llms-full.txt']

/** For each gem of a site: up to 40 pages that a search finds, its front page, lists and whole text, and searches. */
export async function addressesOf(textAt) {
  const addresses = []
  for (const [, root, name] of (await textAt('/sitemap.xml')).matchAll(/(\/gems\/([^/]+))\/sitemap/g)) {
    const { results } = JSON.parse(await textAt(`${root}/search.json?q=e&list=classes&limit=40`))
    addresses.push(
      ...results.map(({ url }) => new URL(url).pathname),
      ...OF_EACH_GEM.map((path) => root + path),
      ...QUERIES.map((query) => `${root}/search?q=${query}`),
      `/search?q=${name}`,
    )
  }
  return addresses
}

/** A stride that is prime visits every address, with neighbours from different gems. */
export const strided = (addresses, turn) => addresses[(turn * 7919) % addresses.length]
