import type { Html } from '../../model/html.ts'
import type { Badge } from '../../model/members.ts'
import type { Links } from '../../urls/urls.ts'
import { labelsHtml } from '../badges.ts'
import { raw } from '../raw.ts'
import { Stored } from '../stored.tsx'

export interface PreviewProps {
  /** Above the name: the owner of a member, or the kind of a namespace. */
  context: string
  name: string
  signature: Html
  labels: Badge[]
  summary: Html
  links: Links
}

/** The card that shows while a link to a class or a member is hovered over or focused. */
export function Preview({ context, name, signature, labels, summary, links }: PreviewProps) {
  return (
    <>
      <small class="muted">{context}</small>
      <div>
        <code>
          <b>{name}</b>
          <Stored html={signature} links={links} />
        </code>
        {raw(labelsHtml(labels))}
      </div>
      {summary && (
        <p>
          <Stored html={summary} links={links} />
        </p>
      )}
    </>
  )
}
