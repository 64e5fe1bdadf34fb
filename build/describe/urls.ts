/** Turns the URLs that a gem writes into addresses, whether they were written for GitHub, for RDoc or for YARD. */
import { posix } from 'node:path'
import type { Address } from '../../src/model/addresses.ts'
import type { Repository } from '../../src/model/registry.ts'
import type { Files } from './files.ts'

/** What a URL inside the gem may stand for, the likeliest first. */
export interface Target {
  /** The page of a file; empty for the page that the link is on. */
  page: Address | null
  /** The name of an object. */
  object: string | null
  /** The same path in the repository, for what the gem leaves out. */
  remote: Address | null
  /** Still as written, since the page that it points into may not be made yet. */
  fragment: string
}

const SAFE_PROTOCOLS = new Set(['http:', 'https:', 'mailto:', 'ftp:', 'irc:', 'ircs:'])
const OWN_SCHEME = /^(?:link|file|rdoc-ref|rdoc-label):(?!\/\/)/

/** Browsers skip control characters in a scheme, so anything with a colon before its first slash has one. */
const isAbsolute = (url: string): boolean => /^(?:[^/?#]*:|\/\/|www\.)/.test(url)

export const isExternal = (url: string): boolean => isAbsolute(url) && !OWN_SCHEME.test(url)

/** Null for a scheme that is not safe. */
export function externalAddress(written: string): Address | null {
  const url = written.replace(/^\/\/|^(?=www\.)/, 'https://')
  if (!URL.canParse(url)) return null
  const { protocol, href, origin } = new URL(url)
  if (!SAFE_PROTOCOLS.has(protocol)) return null
  return url === origin ? url : href.replace(/[\s"<>]/g, encodeURIComponent)
}

export function targetOf(written: string, from: string, files: Files, repository: Repository | null): Target {
  const url = written.replace(/^rdoc-label:([^:]*).*/, '#$1').replace(OWN_SCHEME, '')
  const isReference = written.startsWith('rdoc-ref:')
  const { path, fragment } = isReference ? splitReference(url) : splitUrl(url)
  const file = path && (files.find(path, from) ?? files.find(`${path}/README.md`, from))
  const object = file ? null : isReference ? path || null : objectOf(path, fragment)
  const name = path.replace(/^(?:\.{0,2}\/)*(?:files\/|file\.)?|\.html$/g, '')
  // RDoc was run from above the gem, where several are documented together.
  const inGem = /^(?:\.{0,2}\/)*files\/.*\.html$/.test(path) ? name.replace(/^[^/]*\//, '') : name
  const document = file || (files.findDocument(name) ?? files.findDocument(inGem))

  const inRepository = file ? `/${file}` : isReference ? /\.(?:md|rdoc)$/.test(path) && `/${path}` : url
  return {
    page: path ? document && files.addressOf(document) : '',
    object,
    remote: inRepository ? remoteAddress(repository?.blob, inRepository, from) : null,
    fragment,
  }
}

/** From the gem if it is there, else from its repository. The pages' policy lets images in only over HTTPS. */
export function imageOf(url: string, from: string, files: Files, repository: Repository | null): Address | null {
  if (isAbsolute(url)) return /^(?:https?:)?\/\//i.test(url) ? externalAddress(url.replace(/^http:/i, 'https:')) : null
  const file = files.find(splitUrl(url).path, from)
  return (file && files.image(file)) ?? remoteAddress(repository?.raw, file ? `/${file}` : url, from)
}

function remoteAddress(root: string | null | undefined, url: string, from: string): Address | null {
  if (!root) return null
  return externalAddress(root + (url.startsWith('/') ? url.slice(1) : posix.join(posix.dirname(from), url)))
}

function splitUrl(url: string): { path: string; fragment: string } {
  const [, path = '', fragment = ''] = /^([^?#]*)[^#]*#?(.*)/s.exec(url) ?? []
  return { path: unescaped(path), fragment: unescaped(fragment) }
}

/** RDoc's `Rack::Request@Label`. The `@` of `#-@` is part of a name. */
function splitReference(reference: string): { path: string; fragment: string } {
  const [, path = '', label = ''] = /^(.*?)(?:(?<![#:.][+-])@(.*))?$/s.exec(reference) ?? []
  return { path, fragment: unescaped(label) }
}

export const unescaped = (text: string): string =>
  text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString())

/** The page of a class as RDoc or YARD writes it, with `method-i-empty-3F` or `empty?-instance_method` for a member. */
function objectOf(path: string, fragment: string): string | null {
  const [, page = ''] = /^(?:\.{0,2}\/)*(?:classes\/)?((?:[A-Z]\w*\/)*[A-Z]\w*)(?:\.html)?$/.exec(path) ?? []
  if (path && !page) return null
  const namespace = page.replaceAll('/', '::')
  const [, side, coded] = /^(?:method|attribute)-([ic])-(.+)/.exec(fragment) ?? []
  const [, plain, kind] = /^(.+)-(instance_method|class_method|constant)$/.exec(fragment) ?? []
  const name = coded ? unescaped(coded.replace(/^(?=\d)|-/g, '%')) : plain
  if (!name) return namespace || null
  if (kind === 'constant') return namespace ? `${namespace}::${name}` : name
  return `${namespace}${side === 'c' || kind === 'class_method' ? '.' : '#'}${name}`
}
