import type { Child } from 'hono/jsx'
import { Icon } from './icon.tsx'

export function Dialog({ id, title, children }: { id: string; title: string; children: Child }) {
  return (
    <dialog id={id} aria-label={title}>
      <form method="dialog">
        <header>
          <h2>{title}</h2>
          <button type="submit" aria-label="Close">
            <Icon name="close" />
          </button>
        </header>
        {children}
      </form>
    </dialog>
  )
}
