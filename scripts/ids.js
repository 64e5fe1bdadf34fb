// The two digests of Yardarm's own code. Both cover the lockfile, since the libraries are bundled.
import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'

/** All the code that stands between a gem's archive and its stored values. */
const PIPELINE = ['build/read/sources/open.ts', 'build/pipeline.ts', 'build/emit/release.ts']

function digestOf(contents) {
  const hash = createHash('sha256').update(readFileSync('package-lock.json'))
  for (const content of contents) hash.update(content)
  return hash.digest('hex').slice(0, 12)
}

/** Changes with any source file. */
export function buildId() {
  const paths = ['build', 'src', 'static', 'scripts'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((path) => join(folder, path)),
  )
  const files = ['package.json', ...paths.sort().filter((path) => statSync(path).isFile())]
  return digestOf(files.map((file) => readFileSync(file)))
}

/** Changes only with code that a gem's build runs: not with a comment, a view or a stylesheet. */
export async function pipelineId() {
  const { outputFiles } = await build({
    entryPoints: PIPELINE,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    splitting: true,
    minifyWhitespace: true,
    outdir: 'dist',
    write: false,
  })
  return digestOf(outputFiles.map(({ contents }) => contents))
}
