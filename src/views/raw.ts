// biome-ignore lint/style/noRestrictedImports: this is the one door by which HTML enters a view unescaped
import { raw as unescaped } from 'hono/html'
import type { HtmlEscapedString } from 'hono/utils/html'
import type { Html } from '../model/html.ts'

/** Hono's `raw`, for what is known to be safe. */
export const raw: (html: Html) => HtmlEscapedString = unescaped
