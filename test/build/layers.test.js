import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path/posix'
import { expect, test } from 'vitest'

/** As the data flows. Each may import only from those before it. */
const ORDER =
  'base languages read collect resolve describe emit pipeline.ts store run reports cli index.ts main.ts'.split(' ')

/** All that the build may take from the worker. */
const FROM_THE_WORKER = [
  'src/model/',
  'src/prose/',
  'src/lookup/index.ts',
  'src/mcp/server.ts',
  'src/urls/urls.ts',
  'src/views/lists/trees.ts',
  'src/store/index.ts',
  'src/public.ts',
  'src/build-id.ts',
]

const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => /\.tsx?$/.test(path))
    .map((path) => join(folder, path.replaceAll('\\', '/')))

const imports = sourcesIn('build').flatMap((file) =>
  [...readFileSync(file, 'utf8').matchAll(/(?:from |import[ (])['`](\.[^'`]+)/g)].map(([, path]) => ({
    file,
    target: join(dirname(file), path),
  })),
)

const rankOf = (path) => ORDER.indexOf(path.split('/')[1])

test('build/ holds the stages and nothing else', () => {
  expect(readdirSync('build').sort()).toEqual([...ORDER, 'tsconfig.json'].sort())
})

test('each stage imports only from those before it', () => {
  const inner = imports.filter(({ target }) => target.startsWith('build/'))
  expect(inner.length).toBeGreaterThan(500)
  expect(inner.filter(({ file, target }) => rankOf(target) > rankOf(file))).toEqual([])
})

test('the build takes from the worker only what is listed', () => {
  const taken = imports.filter(({ target }) => target.startsWith('src/'))
  expect(taken.length).toBeGreaterThan(100)
  expect(taken.filter(({ target }) => !FROM_THE_WORKER.some((allowed) => target.startsWith(allowed)))).toEqual([])
})

test('only the escapers and the sanitiser call a string safe HTML', () => {
  const casting = ['build', 'src', 'static']
    .flatMap(sourcesIn)
    .filter((file) => /\bas Html\b/.test(readFileSync(file, 'utf8')))
  expect(casting).toEqual(['build/languages/markup/sanitise.ts', 'src/model/html.ts'])
})
