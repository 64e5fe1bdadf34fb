/** A store that is a file for each key. Each file is replaced in one step, so any number of processes can share it. */
import { accessSync, constants, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { compareText } from '../../../src/model/paths.ts'
import { causeOf, isSystemError } from '../../base/failures.ts'
import { STORE_MARK } from '../../base/store-marks.ts'
import { getEachText, type Listed, type Pair, type Store, StoreFailure, StoreFull } from '../store.ts'
import { clearAbandoned, eachAtOnce, hasCode, ifThere, placeIfNew, startOf, writeWhole } from './files.ts'
import { encode, folderOf, headerOf, KEYS_FOLDER, LAYOUT, pathOf, readKey, SUFFIX } from './layout.ts'
import { blobPath, migrate, readUnmoved } from './migration.ts'

/** Opening and reading change nothing. The first write makes the folder, or migrates it. */
export function folderStore(folder: string): Store {
  const unmoved = wording(folder, () => {
    checkLayout(folder)
    return readUnmoved(folder)
  })
  const drafts = join(folder, KEYS_FOLDER, '.drafts')
  const write = (pair: Pair, place?: typeof placeIfNew): Promise<void> =>
    writeWhole(join(folder, pathOf(pair.key)), encode(pair), drafts, place)
  const read = async (path: string): Promise<Uint8Array | null> =>
    wording(folder, () => ifThere(() => readFileSync(join(folder, path))))
  const get = (key: string): Promise<ArrayBuffer | null> => readKey(read, key, unmoved.get(key)?.blob)

  let prepared: Promise<void> | undefined
  async function prepare(): Promise<void> {
    makeFolder(folder)
    mkdirSync(drafts, { recursive: true })
    clearAbandoned(drafts)
    const mark = join(folder, STORE_MARK)
    if (!existsSync(mark)) await writeWhole(mark, [Buffer.from(`{ "layout": ${LAYOUT} }\n`)], drafts)
    await migrate(folder, (pair) => write(pair, placeIfNew))
    unmoved.clear()
  }

  function list<Metadata>(prefix: string): Listed<Metadata>[] {
    // A migration adds each key before it deletes the blob, so in this order none is missed.
    const blobs = [...unmoved.values()].filter((old) => old.key.startsWith(prefix) && existsSync(blobPath(folder, old)))
    const own = headersBelow(join(folder, folderOf(prefix))).filter(({ key }) => key.startsWith(prefix))
    const listed = new Map([...blobs, ...own].map(({ key, metadata }) => [key, metadata as Metadata]))
    return [...listed].map(([key, metadata]) => ({ key, metadata })).sort((a, b) => compareText(a.key, b.key))
  }

  /** Writes nothing, so that it works on a full disk. */
  function remove(key: string): void {
    const old = unmoved.get(key)
    if (old) rmSync(blobPath(folder, old), { force: true })
    rmSync(join(folder, pathOf(key)), { force: true })
  }

  return {
    lag: 0,
    get,
    getTexts: (keys) => getEachText({ get }, keys),
    list: async (prefix) => wording(folder, () => list(prefix)),
    delete: async (keys) => wording(folder, () => keys.forEach(remove)),
    async put(pairs) {
      if (pairs.length === 0) return
      try {
        // The folder of a long `serve` may have been deleted meanwhile.
        if (!prepared || !existsSync(drafts)) prepared = prepare()
        await prepared
        await eachAtOnce(pairs, (pair) => write(pair))
      } catch (error) {
        prepared = undefined
        throw failureOf(folder, error)
      }
    },
  }
}

/** A store is often made inside a project, where it should not be committed by accident. */
export function makeFolder(folder: string): void {
  wording(folder, () => {
    if (existsSync(folder)) return
    // A recursive mkdir blames a missing folder for whatever stops it.
    accessSync(nearestThere(folder), constants.W_OK)
    if (mkdirSync(folder, { recursive: true })) writeFileSync(join(folder, '.gitignore'), '*\n')
  })
}

export function isReadOnly(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK)
    return false
  } catch (error) {
    return hasCode(error, 'EROFS', 'EACCES', 'EPERM')
  }
}

function nearestThere(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : nearestThere(dirname(path))
}

function checkLayout(folder: string): void {
  const mark = ifThere(() => readFileSync(join(folder, STORE_MARK), 'utf8'))
  const layout = Number(mark?.match(/"layout":\s*(\d+)/)?.[1])
  if (layout > LAYOUT) {
    throw new StoreFailure(
      `${folder} has layout ${layout}, but this Yardarm reads only up to ${LAYOUT}. Upgrade Yardarm`,
    )
  }
}

function headersBelow(folder: string): Listed[] {
  return (ifThere(() => readdirSync(folder, { withFileTypes: true })) ?? []).flatMap((entry) => {
    const path = join(folder, entry.name)
    // Drafts, and what a desktop leaves in every folder.
    if (entry.name.startsWith('.')) return []
    if (entry.isDirectory()) return headersBelow(path)
    return entry.name.endsWith(SUFFIX) ? (ifThere(() => headerOf(startOf(path), path)) ?? []) : []
  })
}

function wording<Result>(folder: string, work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    throw failureOf(folder, error)
  }
}

function failureOf(folder: string, error: unknown): unknown {
  if (!isSystemError(error)) return error
  const problem = `The local store ${folder} cannot be used: ${causeOf(error)}.`
  if (hasCode(error, 'ENOSPC', 'EDQUOT')) return new StoreFull(`${problem} \`yardarm remove GEM --store\` frees some.`)
  return new StoreFailure(
    isReadOnly(nearestThere(folder)) ? `${problem} Name one that can be written with --store.` : problem,
  )
}
