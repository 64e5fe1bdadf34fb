// The waits of someone with a large gem, or a Rails application.
import { on } from 'node:events'
import { appendFileSync } from 'node:fs'
import { join } from 'node:path'
import { median, medians, round, serve, time, usageOf } from './processes.js'
import { ACTIVERECORD, application, GIANTS, NO_SERVER, peer, scratch, yardarm } from './workshop.js'

export async function measureGiants() {
  const rows = {}
  for (const { name, file } of GIANTS) {
    const { cpu, memory, printed } = await usageOf(yardarm('build', file, '--store', scratch('store')))
    const methods = Number(/([\d,]+) methods/.exec(printed)[1].replaceAll(',', ''))
    rows[name] = { 'CPU s': round(cpu, 1), methods, 'ms a method': round((1000 * cpu) / methods), MB: memory }
  }
  console.table(rows)
}

/** Needs Linux's taskset. */
export async function measureBundle(runs) {
  const cwd = application()
  const build = (cores) => () =>
    time(['taskset', '-c', cores, ...yardarm('build', 'Gemfile.lock', '--store', scratch('store'), ...NO_SERVER)], {
      cwd,
    })
  const { one, two } = await medians({ one: build('0'), two: build('0,1') }, runs)
  console.table({ bundle: { 'one core s': round(one, 1), 'two s': round(two, 1), 'one / two': round(one / two) } })
}

/** From a save until the application is built again. */
export async function measureEdit(runs) {
  const cwd = application()
  const edit = () => appendFileSync(join(cwd, 'app/models/item0.rb'), '# More.\n')
  await time(yardarm('build', 'Gemfile.lock', '.', ...NO_SERVER), { cwd })
  const { log, stop } = await serve(['--watch', ...NO_SERVER], { cwd })
  const lines = on(log, 'line')
  const until = async (pattern) => {
    while (!pattern.test((await lines.next()).value[0]));
  }
  const saves = []
  try {
    for (let run = 0; run <= runs; run++) {
      const started = performance.now()
      edit()
      await until(/^application \S+: built/)
      saves.push((performance.now() - started) / 1000)
      await new Promise((resolve) => setTimeout(resolve, run === 0 ? 20_000 : 1000))
    }
  } finally {
    stop()
  }
  const lookUp = () => {
    edit()
    return time(yardarm('ri', 'Item0#notes'), { cwd })
  }
  const { ri } = await medians({ ri: lookUp }, runs)
  console.table({ 'after one edit': { '--watch s': round(median(saves.slice(1))), 'ri s': round(ri) } })
}

export async function measureRi(runs) {
  const [store, data] = [scratch('store'), scratch('ri')]
  const name = 'ActiveRecord::Persistence#save'
  await time(yardarm('build', ACTIVERECORD.file, '--store', store))
  await time(peer('rdoc', '--quiet', '--ri', '--op', data, 'lib'), { cwd: ACTIVERECORD.folder })
  const { ours, theirs } = await medians(
    {
      ours: () => time(yardarm('ri', name, '--store', store), { cwd: data }),
      theirs: () => time(peer('ri', '--no-standard-docs', '--doc-dir', data, '-T', name)),
    },
    3 * runs,
  )
  console.table({ ri: { 'yardarm s': round(ours), "Ruby's s": round(theirs), 'us / theirs': round(ours / theirs) } })
}
