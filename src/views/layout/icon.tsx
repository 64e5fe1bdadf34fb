export type IconName = 'close' | 'collapse' | 'down' | 'expand' | 'search' | 'settings'

/** Decoration only: whatever holds an icon must say in words what it is. The shapes are in static/style/icons.css. */
export function Icon({ name }: { name: IconName }) {
  return <span class={`icon icon-${name}`} aria-hidden="true" />
}
