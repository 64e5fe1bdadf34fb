// The parts of the build that read Ruby, which the package does not export. They need `npm run bundle` first.
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const PARTS = [
  'base/text.ts',
  'languages/syntax/parser.ts',
  'languages/ruby/read.ts',
  'languages/ruby/misreadings.ts',
  'languages/ruby/prism/load.ts',
  'languages/ruby/prism/tree.ts',
]
const bundle = new URL('../../dist/bench/syntax.js', import.meta.url)

await build({
  stdin: {
    contents: PARTS.map((part) => `export * from './${part}'`).join('\n'),
    resolveDir: fileURLToPath(new URL('../../build', import.meta.url)),
  },
  outfile: fileURLToPath(bundle),
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
})

export const yardarm = await import(bundle)
