import type { Child } from 'hono/jsx'

interface PartProps {
  /** The reader's choice to collapse it holds for every part of this kind. */
  kind: 'relationships' | 'overview' | 'summaries'
  title: string
  anchor: string
  concealment?: string
  /** A line that stands in for it while it is collapsed. */
  digest?: Child
  children: Child
}

/** One of the parts of a namespace's page that collapse. */
export function Part({ kind, title, anchor, concealment = '', digest, children }: PartProps) {
  return (
    <section id={anchor} class={`part ${kind} ${concealment}`}>
      <h2>
        <button type="button" data-collapse={kind} aria-expanded="true">
          {title}
        </button>
      </h2>
      {digest && <p class="digest">{digest}</p>}
      <div class="part-body">{children}</div>
    </section>
  )
}
