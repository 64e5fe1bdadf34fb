/** The comments of rbs are RDoc's, turned into Markdown. A header holds the file that each came from, and its calls. */
import { officialDocs } from '../../../src/model/ruby.ts'
import type { Comment } from '../../languages/comments/comment.ts'

export interface RubyComment {
  /** Without its headers. */
  comment: Comment
  /** The file of Ruby's source that it stands in. */
  origin: string | undefined
  calls: string[]
}

const HEADER = /^(?: ----\n)? <!--\s+rdoc-file=(\S+)([\s\S]*?)-->\n?/gm

/** A link to one of Ruby's guides, which rbs does not hold. */
const GUIDE = /\]\((?:rdoc-ref:)?([a-z_/]+)(?:\.(rdoc|md)|_(rdoc|md)\.html)(?:@([^)\s]*)|(#[^)\s]*))?\)/g

/** Ruby 4.0 put its guides into folders, and most links name only the file. */
const FOLDERS: [RegExp, string][] = [
  [/^command_injection$/, 'security/'],
  [/^(?:case_mapping|character_selectors|encodings|exceptions|ractor|strftime_formatting)$/, 'language/'],
]

/** What the conversion to Markdown broke: an address wrapped over lines, a label that holds code, and old quotes. */
const REPAIRS: [RegExp, (...found: string[]) => string][] = [
  [/\]\((?:rdoc-ref:|https?:|#|\.\.\/)[^()\s]*(?:\n +[^()\s]*){1,3}\)/g, (link) => link.replace(/\n +/g, '')],
  [/\{([^{}]{1,80})\[\}\]\(/g, (_, label) => `[${label}](`],
  [/``((?:`[^`\n]+`|[^`'\n])+)''/g, (_, quoted) => `“${quoted}”`],
]

const repaired = (text: string): string => REPAIRS.reduce((mended, [fault, mend]) => mended.replace(fault, mend), text)

export function readRubyComment(comment: Comment, version: string): RubyComment {
  const headers = [...comment.text.matchAll(HEADER)]
  const calls = headers.flatMap(([, , lines = '']) => lines.match(/(?<=^ +- ).*\S/gm) ?? [])
  const text = repaired(comment.text.replace(HEADER, '')).replace(
    GUIDE,
    (_, name, kind, rendered, label, anchor = '') => {
      const folder = version >= '4' ? (FOLDERS.find(([names]) => names.test(name))?.[1] ?? '') : ''
      return `](${officialDocs(version)}${folder}${name}_${kind ?? rendered}.html${label ? `#label-${label}` : anchor})`
    },
  )
  // This one file was written by hand, before the rest were converted.
  const markup = comment.file.endsWith('/global_variables.rbs') ? ' :markup: rdoc\n' : ''
  return {
    comment: { ...comment, text: markup + text, line: comment.line + (headers[0]?.[0].split('\n').length ?? 1) - 1 },
    origin: headers[0]?.[1],
    calls: [...new Set(calls.map((call) => call.replace(/\s{2,}/g, ' ')))],
  }
}

/**
 * Of the calls of a method with several names, those that use one name. Where none does, all are rewritten to use it.
 * `names` are all its names.
 */
export function callsNamed(name: string, names: string[], calls: string[]): string[] {
  const used = (call: string): string | undefined => {
    const called = /^(?:[\w:]+[.:#])?([a-z_]\w*[?!]?)(?=$|[(\s])(?! *[-+*/%&|^<=>]+ (?<!-> |=> ))/i.exec(call)?.[1]
    return called && names.includes(called) ? called : undefined
  }
  const isWord = /^\w/.test(name)
  const own = calls.filter((call) => (used(call) ?? (isWord ? null : name)) === name)
  if (own.length > 0 || !isWord) return own
  return [...new Set(calls.map((call) => call.replace(used(call) ?? name, name)))]
}
