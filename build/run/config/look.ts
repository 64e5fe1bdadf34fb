import { readFileSync } from 'node:fs'
import { extname } from 'node:path'
import type { Look } from '../../../src/model/copy.ts'
import { DEFAULT_SITE } from '../../../src/public.ts'
import { digestOf } from '../../base/digest.ts'
import type { SiteConfig } from './config.ts'

/** An operator's name, logo and stylesheet, and the `files` that these need, by their paths below the site's root. */
export function readLook({ name = DEFAULT_SITE.name, logo, stylesheet }: SiteConfig): {
  look: Look
  files: Map<string, Uint8Array>
} {
  const files = new Map<string, Uint8Array>()
  /** Returns its URL. Browsers keep assets for ever, so it is named by its content. */
  function add(file: string): string {
    const content = readFileSync(file)
    const path = `assets/site/${digestOf(content)}${extname(file).toLowerCase()}`
    files.set(path, content)
    return `/${path}`
  }
  return { look: { name, logo: logo ? add(logo) : null, stylesheet: stylesheet ? add(stylesheet) : null }, files }
}
