import { cpSync } from 'node:fs'
import { buildSync } from 'esbuild'

/** The parsers' Wasm, by its name in dist/grammars. */
export const GRAMMARS = {
  'runtime.wasm': 'node_modules/web-tree-sitter/web-tree-sitter.wasm',
  'ruby.wasm': 'node_modules/tree-sitter-ruby/tree-sitter-ruby.wasm',
  'c.wasm': 'node_modules/tree-sitter-c/tree-sitter-c.wasm',
  'rust.wasm': 'node_modules/tree-sitter-rust/tree-sitter-rust.wasm',
  'prism.wasm': 'node_modules/@ruby/prism/src/prism.wasm',
}

export function copyGrammars() {
  for (const [name, path] of Object.entries(GRAMMARS)) cpSync(path, `dist/grammars/${name}`)
  // Prism's JavaScript is CommonJS here so that it can be loaded on demand, with no wait. Its nodes go by their classes' names.
  buildSync({
    entryPoints: ['node_modules/@ruby/prism/src/parsePrism.js'],
    outfile: 'dist/grammars/prism.cjs',
    bundle: true,
    format: 'cjs',
    minify: true,
    keepNames: true,
  })
}
