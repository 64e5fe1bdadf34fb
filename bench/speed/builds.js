import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { medians, peakMemory, round, time } from './processes.js'
import { ACTIVERECORD, GEMS, peer, scratch, yardarm } from './workshop.js'

const FLOOR = fileURLToPath(new URL('floor.js', import.meta.url))

/** Yardarm goes from the .gem file to an empty store. The peers go from the unpacked lib/ and README to HTML. */
export async function measureBuilds(runs) {
  const rows = {}
  for (const { name, file, folder } of GEMS) {
    const build = () => yardarm('build', file, '--store', scratch('store'))
    const yard = () =>
      peer('yard', 'doc', '--no-yardopts', '--db', scratch('yardoc'), '--output-dir', scratch('html'), 'lib/**/*.rb')
    const seconds = await medians(
      {
        yardarm: () => time(build()),
        YARD: () => time(yard(), { cwd: folder }),
        RDoc: () => time(peer('rdoc', '--quiet', '--op', scratch('html'), 'lib'), { cwd: folder }),
        parsing: () => Number(execFileSync(process.execPath, [FLOOR, join(folder, 'lib')])),
      },
      runs,
    )
    const memory = await peakMemory(build())
    rows[name] = {
      ...Object.fromEntries(Object.entries(seconds).map(([tool, each]) => [`${tool} s`, round(each)])),
      'YARD / us': round(seconds.YARD / seconds.yardarm, 1),
      'RDoc / us': round(seconds.RDoc / seconds.yardarm),
      'us / parsing': round(seconds.yardarm / seconds.parsing, 1),
      MB: memory,
    }
  }
  console.table(rows)
}

export async function measureRebuild(runs) {
  const folder = scratch('store')
  const build = yardarm('build', ACTIVERECORD.file, '--store', folder)
  await time(build)
  const { again, first } = await medians(
    { again: () => time(build), first: () => time(yardarm('build', ACTIVERECORD.file, '--store', scratch('other'))) },
    runs,
  )
  console.table({ activerecord: { 'unchanged s': round(again), 'of a first build': round(again / first) } })
}
