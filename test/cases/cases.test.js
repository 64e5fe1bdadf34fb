// Each folder here is a small gem. Its expected.yml is its warnings and its whole export, without the empty fields.
// To add one, make the folder and run `npm run cases`, which writes that file. Then read it.
import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { stringify } from 'yaml'
import { formatWarning } from '../../build/base/terminal.ts'
import { filesIn } from '../support/files.js'
import { build } from '../support/gems.js'

const CASES = readdirSync('test/cases').filter((name) => !name.endsWith('.js'))

const unlessEmpty = (_key, value) => (!value || value.length === 0 ? undefined : value)

test.for(CASES)('%s', async (name) => {
  const files = filesIn(`test/cases/${name}`)
  files.delete('expected.yml')
  const { objects, warnings } = await build(Object.fromEntries(files))
  const output = { warnings: warnings.map(formatWarning), objects: [...objects.values()] }
  const text = stringify(JSON.parse(JSON.stringify(output, unlessEmpty)), { lineWidth: 0 })
  await expect(text).toMatchFileSnapshot(`${name}/expected.yml`)
})
