import { cpSync } from 'node:fs'

/** The parsers' Wasm, by its name in dist/grammars. */
export const GRAMMARS = {
  'runtime.wasm': 'node_modules/web-tree-sitter/web-tree-sitter.wasm',
  'ruby.wasm': 'node_modules/tree-sitter-ruby/tree-sitter-ruby.wasm',
  'c.wasm': 'node_modules/tree-sitter-c/tree-sitter-c.wasm',
}

export function copyGrammars() {
  for (const [name, path] of Object.entries(GRAMMARS)) cpSync(path, `dist/grammars/${name}`)
}
