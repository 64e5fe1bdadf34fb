import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import type { Site } from '../../../src/public.ts'
import { digestOf } from '../../base/digest.ts'
import { SHIPPED, type SiteFiles } from '../../base/site-files.ts'
import { bundle } from './compile.ts'
import type { SiteConfig } from './config.ts'
import { readLook } from './look.ts'
import { compileViews } from './views.ts'

/** The shipped worker and assets with an operator's own worked in, in a folder that lasts as long as this process. */
export async function prepareSite(config: SiteConfig): Promise<SiteFiles> {
  const folder = temporaryFolder()
  const assets = join(folder, 'static')
  cpSync(SHIPPED.assets, assets, { recursive: true })

  const views = config.views ? await compileViews(config.views) : 'export {}'
  const { look, files } = readLook(config)
  for (const [path, content] of files) {
    mkdirSync(dirname(join(assets, path)), { recursive: true })
    writeFileSync(join(assets, path), content)
  }
  const site: Site = { ...look, digest: digestOf(JSON.stringify([look, views])) }
  const entry = [
    `import { createWorker } from ${JSON.stringify(SHIPPED.worker)}`,
    `import * as views from './views.js'`,
    `export default createWorker({ ...${JSON.stringify(site)}, views })`,
  ]
  const worker = join(folder, 'worker.js')
  writeFileSync(join(folder, 'views.js'), views)
  const { code } = await bundle({ stdin: { contents: entry.join('\n'), resolveDir: folder } })
  writeFileSync(worker, code)
  return { worker, assets }
}

function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'yardarm-site-'))
  const remove = (): void => rmSync(folder, { recursive: true, force: true })
  process.once('exit', remove)
  // A signal, which is how `serve` ends, skips `exit`. It is sent again to have its usual effect.
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => {
      remove()
      process.kill(process.pid, signal)
    })
  }
  return folder
}
