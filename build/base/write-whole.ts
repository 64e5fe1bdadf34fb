import { lstatSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { causeOf, isSystemError } from './failures.ts'
import { Failure } from './problems.ts'

/** Through a rename, so that a full disk leaves the file as it was, and not empty or cut short. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true })
  const draft = join(dirname(path), `.yardarm-${process.pid}.part`)
  try {
    const earlier = lstatSync(path, { throwIfNoEntry: false })
    // A link, a pipe or a device such as /dev/stdout must stay what it is.
    const isReplaceable = !earlier || earlier.isFile()
    writeFileSync(isReplaceable ? draft : path, content, { mode: earlier?.mode })
    if (isReplaceable) renameSync(draft, path)
  } catch (error) {
    rmSync(draft, { force: true })
    throw isSystemError(error) ? new Failure(`${path}: ${causeOf(error)}`) : error
  }
}
