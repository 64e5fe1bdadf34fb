const REACH = 2000

/** Where an extension's token could start. marked asks at each piece of text, so looking to the end would be quadratic. */
export function startOf(source: string, pattern: RegExp): number {
  const ahead = source.slice(0, REACH)
  const at = ahead.search(pattern)
  return at < 0 && source.length > REACH ? ahead.lastIndexOf(' ') : at
}
