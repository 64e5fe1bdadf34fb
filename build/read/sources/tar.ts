/** Unpacks a tar into memory. Nothing is written to disk, so no entry can land outside the gem. */
import { posix } from 'node:path'
import { Header, type HeaderData } from 'tar/header'
import { Pax } from 'tar/pax'
import { Failure } from '../../base/problems.ts'
import { counted } from '../../base/terminal.ts'
import { MAX_FILES } from './limits.ts'

const BLOCK = 512
const MAX_EXTENSION_BYTES = 64 * 1024
const REGULAR = new Set(['File', 'OldFile', 'ContiguousFile'])

interface Entry extends Pick<HeaderData, 'type' | 'linkpath'> {
  path: string
  content: Buffer
}

/** The regular files by path, each a view of the archive. A link counts only if it leads to one of them. */
export function untar(bytes: Buffer): Map<string, Buffer> {
  const files = new Map<string, Buffer>()
  const links = new Map<string, string>()
  for (const { type = '', path, linkpath, content } of entriesOf(bytes)) {
    if (REGULAR.has(type)) files.set(path, content)
    if (!linkpath || linkpath.startsWith('/')) continue
    if (type === 'SymbolicLink') links.set(path, posix.join(posix.dirname(path), linkpath))
    if (type === 'Link') links.set(path, posix.normalize(linkpath))
  }
  for (const [path, target] of links) {
    const content = files.get(target)
    if (content && !files.has(path)) files.set(path, content)
  }
  return files
}

/** The library's own parser makes a stream of each entry, which takes longer than inflating it did. */
function* entriesOf(bytes: Buffer): Generator<Entry> {
  /** What the entries before say of the next, as they do when its path is too long for a header. */
  let extension: HeaderData = {}
  for (let at = 0, count = 1; at < bytes.length; count++) {
    if (count > MAX_FILES) throw new Failure(`has more than ${counted(MAX_FILES, 'file')}`)
    const header = headerAt(bytes, at)
    if (header?.nullBlock) return
    if (!header?.cksumValid)
      throw new Failure(at === 0 ? 'is not a gem: it is no tar archive' : 'is damaged: a tar header is wrong')
    const size = header.size ?? 0
    const content = bytes.subarray(at + BLOCK, at + BLOCK + size)
    if (content.length !== size) throw new Failure('is damaged: it is cut short')
    at += BLOCK + Math.ceil(size / BLOCK) * BLOCK

    const text = (): string => content.toString('utf8', 0, MAX_EXTENSION_BYTES).split('\0', 1)[0] ?? ''
    if (header.type === 'ExtendedHeader') extension = Pax.parse(text())
    else if (header.type === 'NextFileHasLongPath') extension.path = text()
    else if (header.type === 'NextFileHasLongLinkpath') extension.linkpath = text()
    else {
      const path = pathInside(String(extension.path ?? header.path))
      yield { type: header.type, path, linkpath: String(extension.linkpath ?? header.linkpath ?? ''), content }
      extension = {}
    }
  }
}

function headerAt(bytes: Buffer, at: number): Header | null {
  try {
    return new Header(bytes, at)
  } catch {
    // It throws for a block that is short, or whose numbers are no numbers.
    return null
  }
}

/** RubyGems refuses to install such a gem too. */
function pathInside(path: string): string {
  const normal = posix.normalize(path.replaceAll('\\', '/'))
  if (/^(\/|[a-z]:\/|\.\.(\/|$))/i.test(normal)) {
    throw new Failure(`holds a path that leads outside the gem: ${JSON.stringify(path.slice(0, 200))}`)
  }
  return normal
}
