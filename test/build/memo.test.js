import { expect, test } from 'vitest'
import { Memo } from '../../build/collect/memo.ts'
import { buildRegistry } from '../../build/pipeline.ts'
import { openSource } from '../../build/read/sources/open.ts'

test('a watched gem is built again to just what a first build gives, warnings included', async () => {
  const gem = await openSource('examples/gems/logbook-2.0.0')
  const saved = (files) => ({
    ...gem,
    files: [...gem.files, ...Object.keys(files)].sort(),
    read: (file) => (file in files ? Buffer.from(files[file]) : gem.read(file)),
  })
  const memo = new Memo()
  await buildRegistry(saved({ 'lib/broken.rb': 'def broken(', 'lib/edited.rb': 'class Before; end' }), { memo })
  const edited = saved({ 'lib/broken.rb': 'def broken(', 'lib/edited.rb': 'class After; end' })
  const again = await buildRegistry(edited, { memo })
  expect(again.warnings).toContainEqual(expect.objectContaining({ file: 'lib/broken.rb', kind: 'syntax' }))
  expect(again).toEqual(await buildRegistry(edited))
})
