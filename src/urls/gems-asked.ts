/** The parameter `gems=a,b,c`, which keeps what is derived across gems to those. */

/** Null if it was not given. Given with no name it means all gems too, and a pin leaves it so. */
export type GemsAsked = ReadonlySet<string> | null

export function gemsAsked(parameter: string | undefined): GemsAsked {
  return parameter === undefined ? null : new Set(parameter.match(/[^\s,]+/g))
}

export function withGems(path: string, gems: GemsAsked): string {
  return gems ? `${path}${path.includes('?') ? '&' : '?'}gems=${[...gems].map(encodeURIComponent).join()}` : path
}
