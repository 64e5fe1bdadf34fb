// Measures what is derived across gems as a site grows: the cost of a stream of builds, and of each request.
// Usage: node bench/across/run.js [GEMS...], by default 10, 10000 and 200000. The last takes minutes and 2 GB.
import { build } from 'esbuild'

// It uses the build's inside, which Node 20 cannot run as it is. Beside the command, it finds the grammars.
const outfile = 'dist/node/bench-across.js'
await build({
  entryPoints: ['bench/across/scale.js'],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  external: ['miniflare', 'wrangler', 'esbuild', '../../bench/speed/timing.js'],
  define: { BUILD_ID: '"bench"', PIPELINE_ID: '"bench"' },
  banner: {
    js: "import { createRequire as requireAt } from 'node:module'; const require = requireAt(import.meta.url);",
  },
})
await import(`../../${outfile}`)
