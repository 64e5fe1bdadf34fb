import type { Markup } from '../../../src/model/docstring.ts'
import type { TagSettings } from './settings.ts'

/** What a gem's settings files say, before it is matched against the gem's files. */
export interface RawSettings {
  /** Files, folders and globs that take the place of the default code. Prose among them is an extra file. */
  paths: string[]
  /** Globs of extra files. Code among them is read as well. */
  extras: string[]
  /** Regular expressions, as Ruby writes them. */
  excludes: { pattern: string; file: string }[]
  readme: string | null
  title: string | null
  markup: Markup | null
  tomdoc: boolean
  unlinked: string[]
  tags: TagSettings
}

export function noSettings(): RawSettings {
  const tags = {
    custom: [],
    hidden: [],
    transitive: ['since', 'api'],
    hidePrivate: false,
    hiddenApis: [],
    shownApis: [],
    queries: [],
  }
  return {
    paths: [],
    extras: [],
    excludes: [],
    readme: null,
    title: null,
    markup: null,
    tomdoc: false,
    unlinked: [],
    tags,
  }
}
