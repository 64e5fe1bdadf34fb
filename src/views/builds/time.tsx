/** In UTC, since the server does not know the reader's zone. */
export function Time({ at }: { at: number }) {
  const exact = new Date(at).toISOString()
  return <time datetime={exact}>{`${exact.slice(0, 10)} ${exact.slice(11, 16)} UTC`}</time>
}
