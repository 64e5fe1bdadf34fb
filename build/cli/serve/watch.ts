import { fstatSync, type Stats } from 'node:fs'
import { relative, sep } from 'node:path'
import { watch } from 'chokidar'
import { causeOf } from '../../base/failures.ts'
import { report } from '../../base/terminal.ts'
import { isLeftOut } from '../../read/sources/disk.ts'

/** An editor saves in several steps, and a checkout changes many files. */
const QUIET_MILLISECONDS = 40

/** The folders that have changed, each time that some have. Changes are kept while the caller is busy. */
export class Changes implements AsyncIterable<string> {
  readonly #changed = new Set<string>()
  #wake: (() => void) | undefined

  /** Resolves once a change would be seen. `store` is left out, or a build into a watched folder would never end. */
  async watch(folder: string, store: string): Promise<void> {
    const ignored = (path: string, stats?: Stats): boolean =>
      path === store || isLeftOut(relative(folder, path).replaceAll(sep, '/')) || isOwnOutput(stats)
    const watcher = watch(folder, { ignored, ignoreInitial: true, followSymlinks: false, ignorePermissionErrors: true })
    const settle = setTimeout(() => this.#wake?.(), QUIET_MILLISECONDS)
    watcher.on('error', (error) => report(`cannot watch all of ${folder}: ${causeOf(error)}`))
    watcher.on('all', () => {
      this.#changed.add(folder)
      settle.refresh()
    })
    await new Promise<void>((resolve) => watcher.once('ready', resolve))
  }

  async *[Symbol.asyncIterator](): AsyncIterator<string> {
    while (true) {
      for (const folder of this.#changed) {
        this.#changed.delete(folder)
        yield folder
      }
      await new Promise<void>((resolve) => {
        this.#wake = resolve
      })
    }
  }
}

/** Output that is redirected into the folder would make each build call for the next. */
function isOwnOutput(stats: Stats | undefined): boolean {
  const outputs = [process.stdout.fd, process.stderr.fd].map((descriptor) => fstatSync(descriptor))
  return outputs.some((output) => output.isFile() && output.ino === stats?.ino && output.dev === stats.dev)
}
