import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { gemOf, metadataOf } from '../support/archives.js'
import { folderWith, yardarm } from '../support/cli.js'

const MIB = 1024 * 1024
const times = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n')

const REFUSED = {
  bomb: [
    () =>
      gemOf(
        metadataOf('bomb', '1'),
        {},
        { 'data.tar.gz': Buffer.concat(Array(4096).fill(gzipSync(Buffer.alloc(MIB)))) },
      ),
    'unpacks to more than the limit',
  ],
  aliases: [
    () =>
      gemOf(
        `${metadataOf('aliases', '1')}a0: &a0 x\n${times(40, (n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`)}\nauthors: *a40`,
      ),
    'expands to more than',
  ],
}

/** Each file would grow without end, and each is cut off by another limit. */
const CUT_SHORT = {
  'lib/deep.rb': [`DEEP = ${'['.repeat(50_000)}${']'.repeat(50_000)}`, 'nested'],
  'lib/loops.rb': ['L = (1..999).to_a\nL.each { L.each { L.each { |n| n } } }', 'too many steps'],
  'lib/many.rb': [
    times(50, (n) => `999.times { |a| 9.times { |b| Object.const_set "C${n}_#{a}_#{b}", Class.new } }`),
    '50,000 definitions',
  ],
  'lib/macros.rb': [
    `# @!macro long\n#   ${'-'.repeat(100_000)}\n\n\n${times(2000, (n) => `${'# @macro long\n'.repeat(40)}run${n}`)}`,
    'macros repeat too much text',
  ],
  'ext/macros.c': [
    `#include <ruby.h>\n#define M0 rb_define_module("M");\n${times(30, (n) => `#define M${n + 1} M${n} M${n}`)}\nvoid Init_x(void) { M30 }`,
    'left out: Init_x',
  ],
  'sig/deep.rbs': [`class Deep\ndef a: () -> ${'Array['.repeat(50_000)}\nend`, 'nested more than'],
}

const CAPPED = { NODE_OPTIONS: '--max-old-space-size=400' }

/** Buffers stand outside the heap, so the process reports its whole peak, in KiB, as it ends. */
const REPORT_PEAK = `process.on('exit', () => require('fs').writeFileSync('peak', String(process.resourceUsage().maxRSS)))`

test.each(Object.entries(REFUSED))('%s.gem is refused in one line, and in under 1 GiB', async (_, [bytes, reason]) => {
  const cwd = folderWith({ 'x.gem': bytes(), 'peak.cjs': REPORT_PEAK })
  const env = { NODE_OPTIONS: `${CAPPED.NODE_OPTIONS} --require ./peak.cjs` }
  const { status, stderr } = await yardarm(['check', 'x.gem'], { cwd, env })
  expect(status).toBe(1)
  expect(stderr.trim().split('\n')).toEqual([expect.stringContaining(reason)])
  expect(Number(readFileSync(join(cwd, 'peak'), 'utf8')) * 1024).toBeLessThan(1024 * MIB)
})

test('in 400 MB of heap, each file that is past a limit gets its warning', { timeout: 120_000 }, async () => {
  const cwd = folderWith(Object.fromEntries(Object.entries(CUT_SHORT).map(([file, [text]]) => [file, text])))
  const warnings = JSON.parse((await yardarm(['check', '--format', 'json'], { cwd, env: CAPPED })).stdout)
  for (const [file, [, reason]] of Object.entries(CUT_SHORT)) {
    expect(warnings).toContainEqual(expect.objectContaining({ file, message: expect.stringContaining(reason) }))
  }
})
