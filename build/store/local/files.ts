/** Files that other processes read and write at the same time. */
import { randomUUID } from 'node:crypto'
import { closeSync, openSync, readdirSync, readFileSync, readSync, rmSync, statSync } from 'node:fs'
import { link, mkdir, open, rename } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { isSystemError } from '../../base/failures.ts'

/** A draft this old was left by a process that was killed. In milliseconds. */
const ABANDONED = 10 * 60 * 1000

/** Windows will not replace a file during the moment that another process reads it. */
const RENAME_PAUSES = process.platform === 'win32' ? [5, 20, 80, 320, 1280] : []

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return isSystemError(error) && codes.includes(error.code ?? '')
}

/** Null if the file or folder that `read` wants is not there, or no longer. */
export function ifThere<Result>(read: () => Result): Result | null {
  try {
    return read()
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return null
    throw error
  }
}

/** A file's start, up to the end of its first line at least. */
export function startOf(path: string): Uint8Array {
  const descriptor = openSync(path, 'r')
  try {
    const buffer = Buffer.allocUnsafe(2048)
    const start = buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, 0))
    return start.includes('\n') ? start : readFileSync(descriptor)
  } finally {
    closeSync(descriptor)
  }
}

/**
 * Writes a file in `drafts`, and once it is on the disk has `place` give it its name. So neither a reader nor a crash
 * meets a part of it.
 */
export async function writeWhole(
  path: string,
  parts: Uint8Array[],
  drafts: string,
  place: (draft: string, path: string) => Promise<void> = replace,
): Promise<void> {
  const draft = join(drafts, randomUUID())
  try {
    const file = await open(draft, 'wx')
    try {
      await file.writeFile(Buffer.concat(parts))
      await file.datasync()
    } finally {
      await file.close()
    }
    await mkdir(dirname(path), { recursive: true })
    await place(draft, path)
  } finally {
    rmSync(draft, { force: true })
  }
}

async function replace(draft: string, path: string, attempt = 0): Promise<void> {
  try {
    await rename(draft, path)
  } catch (error) {
    if (attempt === RENAME_PAUSES.length || !hasCode(error, 'EPERM', 'EBUSY', 'EACCES')) throw error
    await sleep(RENAME_PAUSES[attempt])
    await replace(draft, path, attempt + 1)
  }
}

/** Leaves a file that is there already. Where a file system has no links, that is not one step. */
export async function placeIfNew(draft: string, path: string): Promise<void> {
  try {
    await link(draft, path)
  } catch (error) {
    if (!hasCode(error, 'EEXIST', 'EPERM', 'ENOTSUP', 'ENOSYS', 'EISDIR')) throw error
    if (!statSync(path, { throwIfNoEntry: false })) await replace(draft, path)
  }
}

export function clearAbandoned(drafts: string): void {
  for (const path of readdirSync(drafts).map((name) => join(drafts, name))) {
    const written = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0
    if (written < Date.now() - ABANDONED) rmSync(path, { force: true })
  }
}

/** Works on a few items at a time, and is over only when none is still being worked on. */
export async function eachAtOnce<Item>(items: Iterable<Item>, work: (item: Item) => Promise<void>): Promise<void> {
  const waiting = [...items].values()
  const lanes = Array.from({ length: 8 }, async () => {
    for (const item of waiting) await work(item)
  })
  for (const lane of await Promise.allSettled(lanes)) if (lane.status === 'rejected') throw lane.reason
}
