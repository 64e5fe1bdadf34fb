import { execFileSync } from 'node:child_process'
import { appendFileSync, cpSync, symlinkSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith } from '../support/cli.js'

const PRINT = `import * as ids from './scripts/ids.js'; console.log(ids.buildId(), await ids.pipelineId())`

test('a change of CSS or of a view rebuilds no gem, and one of the build or the lockfile does', () => {
  const cwd = folderWith()
  for (const path of ['build', 'src', 'static', 'scripts', 'package.json', 'package-lock.json', 'tsconfig.base.json']) {
    cpSync(path, join(cwd, path), { recursive: true })
  }
  symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'))
  const ids = () => String(execFileSync(process.execPath, ['--input-type=module', '-e', PRINT], { cwd })).split(' ')
  let last = ids()
  const changedBy = (file, text) => {
    const before = last
    appendFileSync(join(cwd, file), text)
    last = ids()
    return { site: last[0] !== before[0], gems: last[1] !== before[1] }
  }

  expect(changedBy('static/style/print.css', 'a { color: red }')).toEqual({ site: true, gems: false })
  expect(changedBy('src/views/source.tsx', 'console.log(1)')).toEqual({ site: true, gems: false })
  expect(changedBy('build/resolve/resolve.ts', 'console.log(1)')).toEqual({ site: true, gems: true })
  expect(changedBy('package-lock.json', ' ')).toEqual({ site: true, gems: true })
})
