/** Reads a working copy's remote and commit from its files. Git is not run, since a repository's config can name programs. */
import { readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join, relative, resolve, sep } from 'node:path'
import { inflateSync } from 'node:zlib'
import type { Repository } from '../../../src/model/registry.ts'
import { isFile, isFolder, textAt } from './disk.ts'
import { locate, repositoryAt } from './repository.ts'

const OBJECT_ID = /^[\da-f]{40,64}$/
const MAX_TAG_BYTES = 1024 * 1024

/** Null unless the folder is in a working copy whose remote is on a known forge. */
export function repositoryOfCheckout(folder: string, version: string): Repository | null {
  const root = checkoutAround(folder)
  if (!root) return null
  // In a linked worktree `.git` is a file, and refs and config are kept elsewhere again.
  const own = resolve(root, /^gitdir: (.+)/.exec(textAt(join(root, '.git')))?.[1] ?? '.git')
  const common = resolve(own, textAt(join(own, 'commondir')))
  const config = textAt(join(common, 'config'))
  const remote = /\[remote "origin"\][^[]*?\burl *= *(\S+)/.exec(config)?.[1]

  const packed = textAt(join(common, 'packed-refs')).split('\n')
  const commitOf = (ref: string): string => {
    const at = packed.findIndex((line) => line.endsWith(` ${ref}`))
    const peeled = /^\^(\w+)/.exec(at < 0 ? '' : (packed[at + 1] ?? ''))?.[1]
    const id = textAt(join(common, ref)) || (peeled ?? packed[at]?.split(' ')[0] ?? '')
    return taggedBy(common, id) ?? id
  }
  const head = textAt(join(own, 'HEAD'))
  const ref = /^ref: (refs\/heads\/(?!.*\.\.).+)/.exec(head)?.[1]
  const commit = ref ? commitOf(ref) : head
  if (!remote || !OBJECT_ID.test(commit)) return null
  const tag = [`v${version}`, version].find((name) => commitOf(`refs/tags/${name}`) === commit)
  return repositoryOfRemote(remote, tag ?? commit, relative(root, folder))
}

/** An annotated tag, as `rake release` makes, is an object of its own that names the commit. */
function taggedBy(git: string, id: string): string | undefined {
  const path = join(git, 'objects', id.slice(0, 2), id.slice(2))
  if (!OBJECT_ID.test(id) || !isFile(path)) return undefined
  try {
    const object = inflateSync(readFileSync(path), { maxOutputLength: MAX_TAG_BYTES }).toString()
    return /^tag \d+\0object (\w+)/.exec(object)?.[1]
  } catch {
    // It is damaged or too large for a tag, and a link to the commit serves as well.
    return undefined
  }
}

/** `remote` may be any of git's forms: `git@host:owner/name.git`, `ssh://`, `git://` or `https://`. */
export function repositoryOfRemote(remote: string, revision: string, folder: string): Repository | null {
  const location = locate(remote.replace(/^(?:[\w+]+:\/\/)?(?:[^@/]+@)?([\w.-]+)(?::\d+)?[:/]/, 'https://$1/'))
  const encoded = folder.split(sep).map(encodeURIComponent).join('/')
  return location && repositoryAt({ url: location.url, revision: encodeURIComponent(revision), folder: encoded })
}

/** A gem that was unpacked or installed inside a working copy is no part of it, nor of a home folder's dotfiles. */
function checkoutAround(folder: string): string | null {
  if (folder === homedir()) return null
  const git = join(folder, '.git')
  if (isFolder(git) || isFile(git)) return folder
  const isForeign = /[\\/](vendor|tmp|node_modules|\.[^\\/]+|[^\\/]+-\d+\.[\w.]+)$/.test(folder)
  return isForeign || dirname(folder) === folder ? null : checkoutAround(dirname(folder))
}
