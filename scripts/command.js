// The command as one script, and the launchers that run it: see build/base/launch.ts.
import { build } from 'esbuild'

/** By its launcher's name in dist/node. */
const ENTRIES = { main: 'build/main.ts', thread: 'build/run/threads/thread.ts', child: 'build/run/fill/child.ts' }

const importingApart = {
  name: 'importing-apart',
  setup: (bundler) =>
    bundler.onResolve({ filter: /\/import-module\.ts$/ }, () => ({ path: './import-module.cjs', external: true })),
}

/** `options` are those for Node. Resolves to esbuild's result for the script. */
export async function bundleCommand(options) {
  const loaders = Object.entries(ENTRIES).map(([name, file]) => `export const ${name} = () => import('./${file}')`)
  const [command] = await Promise.all([
    build({
      ...options,
      stdin: { contents: loaders.join('\n'), resolveDir: '.' },
      outfile: 'dist/node/command.js',
      format: 'iife',
      globalName: 'entries',
      supported: { 'dynamic-import': false },
      define: { ...options.define, 'import.meta.url': 'ownUrl' },
      banner: { js: "(function (require, ownUrl) { 'use strict';" },
      footer: { js: 'return entries })' },
      plugins: [importingApart],
    }),
    build({
      ...options,
      entryPoints: ['build/base/import-module.ts'],
      outfile: 'dist/node/import-module.cjs',
      format: 'cjs',
    }),
    ...Object.keys(ENTRIES).map((name) =>
      build({
        ...options,
        entryPoints: ['build/base/launch.ts'],
        outfile: `dist/node/${name}.js`,
        format: 'esm',
        define: { ...options.define, ENTRY: JSON.stringify(name) },
      }),
    ),
  ])
  return command
}
