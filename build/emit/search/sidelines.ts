/** The namespaces that mirror a gem's API, or serve it, and so are seldom what a name means. */

/** By a word of the path, how much weight a namespace loses. */
const SIDELINES: [word: RegExp, cost: number][] = [
  [/^(?:test|testing|spec|minitest|mock|fake|stub|dummy|null)s?$/, 5],
  [/^(?:internal|private|impl|implementation|compat|compatibility|deprecated|vendor|vendored)s?$/, 5],
  [/^(?:adapter|backend|generator)s?$/, 3],
]

/** A word of the gem's own name is what the gem is about. */
export function sidelinesOf(gem: string): (path: string) => number {
  const costs = new Map<string, number>()
  const costOfWord = (word: string): number =>
    gem.includes(word.replace(/s$/, '')) ? 0 : (SIDELINES.find(([test]) => test.test(word))?.[1] ?? 0)
  return (path) => {
    const words = (): string[] => path.match(/[A-Z]+(?![a-z])|[A-Z][a-z]+/g) ?? []
    const cost = costs.get(path) ?? Math.max(0, ...words().map((word) => costOfWord(word.toLowerCase())))
    costs.set(path, cost)
    return cost
  }
}
