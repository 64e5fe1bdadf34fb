/**
 * The first layout was Miniflare's: a file for each value, and a database that gives each key's file and metadata.
 * It is read where it lies until the first write, which moves it into ours a key at a time.
 */
import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { causeOf } from '../../base/failures.ts'
import { type Listed, type Pair, StoreFailure } from '../store.ts'
import { eachAtOnce, ifThere } from './files.ts'
import { BLOBS_FOLDER } from './layout.ts'
import { readTable } from './sqlite.ts'

/** The name is Miniflare's digest of the namespace's, and so the same in every store. */
const DATABASE = 'miniflare-KVNamespaceObject/92ff7f3ae6ecd8397925543d34388a44706c786624211fc584d99d8ab422fe49.sqlite'

/** A key of the first layout. With its blob gone, it has been moved or deleted. */
export interface Unmoved extends Listed {
  blob: string
}

export function readUnmoved(folder: string): Map<string, Unmoved> {
  const path = join(folder, DATABASE)
  // The log is deleted after the database, so it is read before it.
  const log = ifThere(() => readFileSync(`${path}-wal`)) ?? Buffer.alloc(0)
  const file = ifThere(() => readFileSync(path))
  if (!file?.length) return new Map()
  try {
    const rows = readTable(file, log, '_mf_entries').map(([key, blob, , metadata]): Unmoved => {
      if (!/^[0-9a-f]+$/.test(String(blob))) throw new Error(`it names no file for ${key}`)
      return { key: String(key), blob: String(blob), metadata: JSON.parse(String(metadata)) }
    })
    return new Map(rows.map((row) => [row.key, row]))
  } catch (error) {
    throw new StoreFailure(`The store's database ${path} is damaged: ${causeOf(error)}.`)
  }
}

export function blobPath(folder: string, { blob }: Unmoved): string {
  return join(folder, BLOBS_FOLDER, blob)
}

/**
 * At every moment each key is in one layout or both, so this may be killed, or run by several processes at once.
 * `add` must leave a key that our layout has already.
 */
export async function migrate(folder: string, add: (pair: Pair) => Promise<void>): Promise<void> {
  if (!existsSync(join(folder, dirname(DATABASE)))) return
  const unmoved = readUnmoved(folder)
  await eachAtOnce(unmoved.values(), async (entry) => {
    const value = ifThere(() => readFileSync(blobPath(folder, entry)))
    if (value) await add({ key: entry.key, metadata: entry.metadata, value })
    rmSync(blobPath(folder, entry), { force: true })
  })
  // What is left are values that Miniflare had replaced, unless it is the database that was lost.
  if (unmoved.size > 0) rmSync(join(folder, BLOBS_FOLDER), { recursive: true, force: true })
  removeIfOnly(join(folder, dirname(BLOBS_FOLDER)), () => false)
  for (const ending of ['', '-wal', '-shm']) rmSync(join(folder, DATABASE + ending), { force: true })
  removeIfOnly(join(folder, dirname(DATABASE)), (name) => name.startsWith('metadata.sqlite'))
}

/** `DOCS` may also be the user's `docs`, where a file system ignores case. */
function removeIfOnly(folder: string, isMiniflares: (name: string) => boolean): void {
  const names = ifThere(() => readdirSync(folder))
  if (!names?.every(isMiniflares)) return
  for (const name of names) rmSync(join(folder, name), { force: true })
  ifThere(() => rmdirSync(folder))
}
