import fc from 'fast-check'
import { expect, test } from 'vitest'
import { schedule } from '../../build/run/schedule.ts'

const release = (index) => ({ name: `gem${index}`, version: '1' })

/** Each row has the indexes of the earlier steps that its own depends on. */
const stepsOf = (rows) => rows.map((row, index) => ({ job: release(index), dependencies: row.map(release) }))

test('each step is taken once, after its dependencies, and never more at once than allowed', async () => {
  const graphs = fc.array(fc.array(fc.nat(), { maxLength: 3 }), { maxLength: 12 })
  const property = fc.asyncProperty(
    fc.scheduler(),
    graphs,
    fc.integer({ min: 1, max: 4 }),
    async (clock, raw, most) => {
      const steps = stepsOf(raw.map((row, index) => (index === 0 ? [] : row.map((n) => n % index))))
      const ended = []
      let running = 0
      const take = async ({ job, dependencies }) => {
        expect(++running).toBeLessThanOrEqual(most)
        expect(ended).toEqual(expect.arrayContaining(dependencies.map(({ name }) => name)))
        await clock.schedule(Promise.resolve())
        running--
        ended.push(job.name)
      }
      await clock.waitFor(schedule(steps, most, take))
      expect(ended.toSorted()).toEqual(steps.map(({ job }) => job.name).toSorted())
    },
  )
  await fc.assert(property, { seed: 1, numRuns: 60 })
})

test('the step that most others wait for starts first', async () => {
  const started = []
  await schedule(stepsOf([[], [], [], [2], [2]]), 2, async ({ job }) => started.push(job.name))
  expect(started.slice(0, 2)).toEqual(['gem2', 'gem0'])
})

test('after a failure, what is running ends and nothing more starts', async () => {
  const ended = []
  const take = async ({ job }) => {
    if (job.name === 'gem0') throw new Error('the disk is full')
    await new Promise((resolve) => setTimeout(resolve))
    ended.push(job.name)
  }
  await expect(schedule(stepsOf([[], [], []]), 2, take)).rejects.toThrow('the disk is full')
  expect(ended).toEqual(['gem1'])
})
