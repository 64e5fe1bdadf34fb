/** A release's site as static files. The worker's own app writes the pages, and runs again inside them. */
import { readFileSync } from 'node:fs'
import { buildId } from '../../../../src/build-id.ts'
import { type Copy, dataFile, type ExportIndex } from '../../../../src/model/copy.ts'
import type { Registry } from '../../../../src/model/registry.ts'
import { FORMAT } from '../../../../src/model/stored.ts'
import { answerExported, type Views } from '../../../../src/public.ts'
import { importModule } from '../../../base/import-module.ts'
import { shipped } from '../../../base/installation.ts'
import { Failure } from '../../../base/problems.ts'
import { emitRelease } from '../../../emit/release.ts'
import type { SiteConfig } from '../../../run/config/config.ts'
import { readLook } from '../../../run/config/look.ts'
import { Layout } from './layout.ts'

type File = [path: string, content: string | Uint8Array]

const ASSETS = ['boot.js', 'exported.js', 'portable.js', 'style.css', 'icon.svg']

/** Gives each file as it is made, since those of a large gem would not fit in memory together. */
export async function* htmlFiles(registry: Registry, site: SiteConfig = {}): AsyncGenerator<File> {
  const { record, packs } = emitRelease(registry, '')
  const { look, files } = readLook(site)
  const copy: Copy = { format: FORMAT, release: record, history: null, domain: null, look }
  const values = new Map(packs.map(({ digest, value }) => [digest, new Uint8Array(value).buffer]))
  const layout = new Layout(registry)
  const exported = {
    copy,
    readValue: async (digest: string) => values.get(digest) ?? null,
    fileOf: (address: string) => layout.linkTo(address),
    views: site.views ? await loadViews(site.views) : undefined,
  }

  for (const [address, file] of layout.files) {
    const response = await answerExported(address, { ...exported, root: '../'.repeat(file.split('/').length - 1) })
    if (response.status >= 500) throw new Failure(`The page ${address} of ${record.gem.name} could not be made.`)
    if (response.ok) yield [file, new Uint8Array(await response.arrayBuffer())]
  }

  const index: ExportIndex = { copy, files: Array.from(layout.files, ([address, file]) => [address, encodeURI(file)]) }
  yield dataScript('index', JSON.stringify(index))
  for (const [digest, value] of values) yield dataScript(digest, Buffer.from(value).toString('base64'))
  for (const name of ASSETS) yield [`assets/${buildId}/${name}`, readFileSync(shippedAsset(name))]
  yield* files
  // Without it GitHub Pages leaves out names that begin with `_`, and turns Markdown files into pages.
  yield ['.nojekyll', '']
}

const shippedAsset = (name: string): string => shipped('static', 'assets', buildId, name)

async function loadViews(file: string): Promise<Partial<Views>> {
  const code = await (await import('../../../run/config/views.ts')).compileViews(file)
  return importModule(`data:text/javascript,${encodeURIComponent(code)}`)
}

function dataScript(name: string, text: string): File {
  // The byte order mark overrules a file server that names the wrong encoding.
  return [dataFile(name), `\ufeffdocument.currentScript.dataset.value = ${JSON.stringify(text)}\n`]
}
