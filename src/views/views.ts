import type { FC } from 'hono/jsx'
import type { SiteLinks } from '../urls/urls.ts'
import { type DocumentProps, DocumentView } from './document.tsx'
import { type IndexProps, IndexView } from './index.tsx'
import { type NamespaceProps, NamespaceView } from './namespace/namespace.tsx'
import { type NotFoundProps, NotFoundView } from './not-found.tsx'
import type { Site } from './site.ts'
import { type SourceProps, SourceView } from './source.tsx'

/** The views that an operator may replace. Each is a pure function of its props. */
export interface Views {
  Namespace: FC<NamespaceProps>
  Document: FC<DocumentProps>
  Index: FC<IndexProps>
  Source: FC<SourceProps>
  NotFound: FC<NotFoundProps>
  /** Ends every page. Yardarm's own is empty. */
  Footer: FC<{ links: SiteLinks }>
}

const OWN_VIEWS: Views = {
  Namespace: NamespaceView,
  Document: DocumentView,
  Index: IndexView,
  Source: SourceView,
  NotFound: NotFoundView,
  Footer: () => null,
}

export const viewsOf = (site: Site): Views => ({ ...OWN_VIEWS, ...site.views })
