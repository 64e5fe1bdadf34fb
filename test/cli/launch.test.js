import { spawnSync } from 'node:child_process'
import { cpSync, readdirSync, statSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { folderWith } from '../support/cli.js'

const ANSWER = { status: 0, stdout: `${manifest.version}\n`, stderr: '' }

/** A copy of the command, whose kept code no other test touches. */
function installation() {
  const root = folderWith({ 'package.json': JSON.stringify(manifest) })
  for (const file of ['main.js', 'command.js']) cpSync(join('dist/node', file), join(root, 'dist/node', file))
  const run = () => spawnSync(process.execPath, [join(root, 'dist/node/main.js'), '--version'], { encoding: 'utf8' })
  return { folder: join(root, 'dist/compiled'), run }
}

test('the compiled code is kept for the next run, and made again if it is damaged', () => {
  const { folder, run } = installation()
  expect(run()).toMatchObject(ANSWER)
  const file = join(folder, ...readdirSync(folder))
  const { ino, size } = statSync(file)
  expect(run()).toMatchObject(ANSWER)
  expect(statSync(file).ino).toBe(ino)

  for (const length of [size >> 1, 3]) {
    truncateSync(file, length)
    expect(run()).toMatchObject(ANSWER)
    expect(statSync(file).size).toBeGreaterThan(0.9 * size)
  }
})

test('an installation in which nothing can be kept still runs', () => {
  const { folder, run } = installation()
  writeFileSync(folder, 'not a folder')
  expect(run()).toMatchObject(ANSWER)
})
