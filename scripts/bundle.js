// Writes dist/: the command, the worker, the browser's files and the grammars. Does nothing if it is up to date.
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { build } from 'esbuild'
import { bundleCommand } from './command.js'
import { copyGrammars, GRAMMARS } from './grammars.js'
import { buildId, pipelineId } from './ids.js'
import { licencesOf } from './licences.js'
import { sampleStore } from './sample.js'

/** What runs in Node besides the command, by its name in dist/node. */
const NODE_ENTRIES = {
  index: 'build/index.ts',
  runtime: 'build/store/local/runtime.ts',
  watchdog: 'build/run/fill/watchdog.ts',
}

/** What a browser loads, by its name under /assets/BUILD_ID/. */
const BROWSER_ENTRIES = {
  app: 'static/script/main.ts',
  boot: 'static/script/boot.ts',
  site: 'static/script/site.ts',
  builds: 'static/script/builds.ts',
  pin: 'static/script/pin/main.ts',
  bundle: 'static/script/pin/bundle.ts',
  style: 'static/style/main.css',
  offline: 'static/portable/offline.ts',
  portable: 'static/portable/portable.ts',
  exported: 'static/portable/exported.ts',
}

/** A service worker governs only the paths below its own, so it stands at the root. */
const ROOT_ENTRIES = { 'service-worker': 'static/portable/service-worker.ts' }

/** The first releases with `light-dark()`, in which the stylesheet's colours are written. */
const BROWSERS = ['chrome123', 'firefox121', 'safari17.5']

const FOR_BROWSERS = {
  minify: true,
  format: 'iife',
  target: BROWSERS,
  loader: { '.svg': 'dataurl' },
  // The app in a browser answers only below a gem's root.
  external: ['./mcp/site.ts'],
}

/** Bundled CommonJS libraries ask for Node's own modules with `require`. */
const REQUIRE = "import { createRequire as requireAt } from 'node:module'; const require = requireAt(import.meta.url);"

async function bundle(id) {
  const define = { BUILD_ID: JSON.stringify(id), PIPELINE_ID: JSON.stringify(await pipelineId()) }
  const shared = { bundle: true, metafile: true, logLevel: 'error', define }
  const browser = { ...shared, ...FOR_BROWSERS }
  const node = { ...shared, platform: 'node', target: 'node20', external: ['miniflare', 'wrangler', 'esbuild'] }
  rmSync('dist', { recursive: true, force: true })
  const built = await Promise.all([
    bundleCommand(node),
    build({
      ...node,
      entryPoints: NODE_ENTRIES,
      outdir: 'dist/node',
      format: 'esm',
      splitting: true,
      banner: { js: REQUIRE },
    }),
    build({ ...browser, entryPoints: BROWSER_ENTRIES, outdir: `dist/static/assets/${id}` }),
    build({ ...browser, entryPoints: ROOT_ENTRIES, outdir: 'dist/static' }),
  ])
  cpSync('static/icons', `dist/static/assets/${id}`, { recursive: true })
  cpSync('static/_headers', 'dist/static/_headers')
  copyGrammars()
  built.push(
    await build({
      ...shared,
      define: { ...define, SAMPLE_STORE: JSON.stringify(await sampleStore()) },
      entryPoints: { worker: 'src/rehearsed.ts', gateway: 'build/store/local/gateway.ts' },
      outdir: 'dist',
      format: 'esm',
      conditions: ['workerd'],
      // Every new isolate reads all of it. The map is for the traces in an operator's logs.
      minify: true,
      sourcemap: 'external',
      sourcesContent: false,
    }),
  )
  const bundled = built.flatMap(({ metafile }) => Object.keys(metafile.inputs))
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licencesOf([...bundled, ...Object.values(GRAMMARS)]))
  writeFileSync('dist/build-id', id)
}

const id = buildId()
if (!existsSync('dist/build-id') || readFileSync('dist/build-id', 'utf8') !== id) await bundle(id)
