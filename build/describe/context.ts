/** Joins the markups to one release: it gives each text the context in which its names and URLs are resolved. */
import { type Address, documentAddress, withAnchor } from '../../src/model/addresses.ts'
import type { Html } from '../../src/model/html.ts'
import type { Repository } from '../../src/model/registry.ts'
import type { Warn } from '../base/problems.ts'
import type { TimeLimit } from '../base/time-limit.ts'
import type { Line } from '../languages/comments/lines.ts'
import { isConvention } from '../languages/comments/types.ts'
import type { Anchors } from '../languages/markup/anchors.ts'
import type { Highlighter } from '../languages/markup/code.ts'
import type { Context, Links } from '../languages/markup/context.ts'
import type { Converters } from '../languages/markup/converters.ts'
import type { Wording } from '../languages/markup/wording.ts'
import type { Files } from './files.ts'
import type { LinkTarget } from './link-targets.ts'
import type { Mentions } from './mentions.ts'
import type { Names } from './names.ts'
import type { Pages } from './pages.ts'
import type { RepeatBudget } from './repeat-budget.ts'
import { externalAddress, imageOf, isExternal, targetOf } from './urls.ts'

/** What all the texts of a release share. */
export interface DescribeContext {
  names: Names
  mentions: Mentions
  files: Files
  pages: Pages
  repository: Repository | null
  repeats: RepeatBudget
  highlight: Highlighter
  converters: Converters
  within: TimeLimit
  warn: Warn
  translate(text: string): string
  /** The rendered text for `{include:...}`. Null past a limit, or in a cycle. */
  includeObject(entry: LinkTarget): Html | null
  includeFile(file: string, page: Address): Html | null
}

/** Where one text stands. */
export interface TextPlace {
  file: string
  lines: Line[]
  /** The path of the namespace from which its names are looked up. */
  namespace: string
  /** The page that shows it. */
  page: Address
  anchors: Anchors
  /** The path of the member that it describes. */
  member?: string
  isDocument?: boolean
}

/** Finding a warning's line takes a search, and nobody reads more than this many about one text. */
const MAX_WARNINGS = 100
const MAX_SOUGHT = 80

/** No file has a longer path, and normalising one takes more than linear time. */
const MAX_RELATIVE_URL = 2000

const isTooLong = (url: string): boolean => url.length > MAX_RELATIVE_URL && !isExternal(url)

export function contextOf(site: TextPlace, release: DescribeContext): Context {
  let warnings = 0
  const warn: Context['warn'] = (kind, message, whole) => {
    if (++warnings > MAX_WARNINGS) return
    const near = whole.slice(0, MAX_SOUGHT)
    const holding = (text: string): Line | undefined => site.lines.find((line) => line.text.includes(text))
    const line = holding(`{${near}`) ?? holding(near) ?? site.lines[0]
    release.warn({ file: site.file, line: line?.number ?? 1, kind, message })
  }
  const { highlight, converters, within } = release
  return {
    links: linksOf(site, release, warn),
    anchors: site.anchors,
    linked: new Set(),
    inComment: !site.isDocument,
    highlight,
    converters,
    within,
    warn,
  }
}

function linksOf(
  { file, namespace, page, member, isDocument }: TextPlace,
  release: DescribeContext,
  warn: Context['warn'],
): Links {
  const { names, mentions, files, pages, repository } = release

  function dead(name: string): null {
    warn('reference', `cannot resolve ${name}`, name)
    return null
  }

  function object(name: string, quietly = false): Address | null {
    const resolution = names.resolve(name, namespace)
    if (resolution.kind === 'found') return resolution.address
    return resolution.kind === 'dead' && !quietly && !isConvention(name) ? dead(name) : null
  }

  /** The fragment is checked once every page is made. */
  function into(address: Address, fragment: string, written: string): Address {
    if (!fragment || !/^\/[^#]*$/.test(address)) return address
    return pages.promise(withAnchor(address, fragment), () => dead(written))
  }

  function external(written: string): Address | null {
    const address = externalAddress(written)
    if (!address) warn('markup', `cannot link to ${written}`, written)
    return address
  }

  function image(written: string): Address | null {
    return isTooLong(written)
      ? dead(written.slice(0, MAX_SOUGHT))
      : (imageOf(written, file, files, repository) ?? dead(written))
  }

  function internal(written: string): Address | null {
    if (isTooLong(written)) return dead(written.slice(0, MAX_SOUGHT))
    const target = targetOf(written, file, files, repository)
    const resolution = target.object ? names.resolve(target.object, namespace) : null
    if (resolution?.kind === 'found') return into(resolution.address, target.fragment, written)
    if (target.page !== null) return into(target.page || page, target.fragment, written)
    // In a comment, a path from the root leads into the gem's own website, and `link:` into RDoc's pages.
    const isElsewhere = (!isDocument && /^\/[^.]*$/.test(written)) || /^link:.*\.html/.test(written)
    return (isElsewhere ? null : target.remote) ?? (resolution?.kind === 'unknown' ? null : dead(written))
  }

  function included(target: string): Html | null {
    if (target.startsWith('file:')) {
      const found = files.findIncluded(target.slice('file:'.length), file)
      return found && release.includeFile(found, page)
    }
    const resolution = names.resolve(target, namespace)
    return resolution.kind === 'found' && resolution.entry ? release.includeObject(resolution.entry) : null
  }

  function include(target: string): Html | null {
    const html = included(target)
    if (html === null) warn('reference', `cannot include ${target}`, target)
    return html
  }

  /** Never the page that it stands on, nor the member that it describes. */
  function mention(name: string, wording: Wording): Address | null {
    const found = mentions.find(name, wording, namespace)
    if (found && (found.path === namespace || found.path === member)) return null
    const isFile = !found && name.includes('.') && files.isDocument(name)
    const address = isFile ? documentAddress(name) : (found?.address ?? null)
    return address === page ? null : address
  }

  return {
    object,
    url: (written) => (isExternal(written.trim()) ? external : internal)(written.trim()),
    include,
    mention,
    image: (written) => image(written.trim()),
  }
}
