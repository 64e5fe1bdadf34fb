import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderStore } from '../../build/store/local/folder.ts'
import { readRelease } from '../../src/store/index.ts'
import { gemOf, metadataOf } from '../support/archives.js'
import { folderWith, yardarm } from '../support/cli.js'
import { gemspecOf } from '../support/computer.js'

const NAMES = Array.from({ length: 14 }, (_, n) => `part${n}`)

const MACRO = 'class Part0\n  def self.field(name)\n    attr_reader name\n  end\nend'

const filesOf = (name, n) => [
  [`${name}/${name}.gemspec`, gemspecOf(name, '1', n === 0 ? {} : { part0: '>= 0' })],
  [`${name}/lib/${name}.rb`, n === 0 ? MACRO : `class Part${n} < Part0\n  # @unit kg\n  field :size${n}\nend`],
]

test('a long run, which threads share, stores the same as short ones, and one bad gem stops no other', async () => {
  const cwd = folderWith({
    ...Object.fromEntries(NAMES.flatMap(filesOf)),
    'config.mjs': 'export default { tags: [{ name: "unit", title: "Unit" }] }',
    'bad.gem': gemOf(metadataOf('bad', '1'), {}, { 'data.tar.gz': Buffer.from('no gzip') }),
  })
  const build = (store, ...sources) =>
    yardarm(['build', ...sources, '--store', store, '--config', 'config.mjs'], { cwd })
  const long = await build('long', ...NAMES, 'bad.gem')
  expect(long.stderr).toMatch(/^error: bad.gem: is damaged.*\n14 built, 1 failed: bad.gem\n$/)
  for (const half of [NAMES.slice(0, 7), NAMES.slice(7)]) expect((await build('short', ...half)).status).toBe(0)

  const recordsIn = (store) =>
    Promise.all(NAMES.map((name) => readRelease(folderStore(join(cwd, store)), { name, version: '1' })))
  const records = await recordsIn('long')
  expect(records.map(({ counts }) => counts.methods)).toEqual(NAMES.map(() => 1))
  expect(records).toEqual(await recordsIn('short'))
})
