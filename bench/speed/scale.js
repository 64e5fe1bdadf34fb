import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { medians, peakMemory, round, time } from './processes.js'
import { ACTIVERECORD, scratch, yardarm } from './workshop.js'

/** A gem of so many copies of activerecord's lib/, each under names of its own. */
function multiply(copies) {
  const [from, folder] = [join(ACTIVERECORD.folder, 'lib'), scratch(`copies-${copies}`)]
  for (const file of readdirSync(from, { recursive: true }).filter((path) => path.endsWith('.rb'))) {
    for (let copy = 0; copy < copies; copy++) {
      const rename = (text) => text.replace(/\b(?:ActiveRecord|active_record|Arel|arel)\b/g, `$&${copy}`)
      const path = join(folder, 'lib', rename(file))
      mkdirSync(dirname(path), { recursive: true })
      writeFileSync(path, rename(readFileSync(join(from, file), 'utf8')))
    }
  }
  return () => yardarm('build', folder, '--store', scratch('store'))
}

export async function measureScale(runs) {
  const [one, ten] = [multiply(1), multiply(10)]
  const seconds = await medians({ one: () => time(one()), ten: () => time(ten()) }, runs)
  const memory = await peakMemory(ten())
  const times = {
    'once s': round(seconds.one),
    'ten times s': round(seconds.ten),
    ratio: round(seconds.ten / seconds.one, 1),
  }
  console.table({ activerecord: { ...times, MB: memory } })
}
