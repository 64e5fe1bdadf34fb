// From a reader's request, through the stand-in's queue and a builder, to the page.
import { tmpdir } from 'node:os'
import { afterAll, describe, expect, test } from 'vitest'
import { drain } from '../../bench/fill/drain.js'
import { gemOf, metadataOf } from '../support/archives.js'
import { folderWith, start } from '../support/cli.js'
import { refusal } from '../support/cloudflare.js'
import { startFilling, stopCompiler } from '../support/filling.js'
import { smallGem } from '../support/gem-index.js'
import { RBS_RELEASES } from '../support/rbs.js'

afterAll(stopCompiler)

/** An operator's handlers are the one way to make a build endless, since a gem's own code is never run. */
const ENDLESS = `export default { handlers: [
  { names: ['spin'], handle() { for (;;); } },
  { names: ['hoard'], handle() { for (const all = []; ; ) all.length < 100 && all.push(Buffer.alloc(2 ** 23, 1)) } },
  { names: ['heap'], handle() { for (const all = []; ; ) all.push(new Array(2 ** 20).fill(0)) } },
] }`

describe('a request', () => {
  test('builds the latest release with its dependencies, and a repeat costs next to nothing', async () => {
    const { index, ask, builder, text, state, kv, cloudflare, queues } = await startFilling()
    for (const version of ['1.0', '1.5', '2.0']) index.push('hull', version, { keel: '>= 0' })
    index.push('keel', '1.0')
    index.push('ship', '1.0', { hull: '~> 1.0', absent: '>= 0' })
    index.push('ship', '2.0.rc1')
    const work = await builder()
    await ask('ship')
    await work()
    expect(kv.keys('release:')).toEqual(['release:hull:1.5', 'release:keel:1.0', 'release:ship:1.0'])
    expect(await text('/gems/ship/Ship')).toContain('hail_keel')
    expect(await text('/')).toContain('/gems/ship/')
    expect(await state('ship')).toMatchObject({ state: 'built', documented: 100, milliseconds: expect.any(Number) })

    const before = { writes: kv.written.length, downloads: index.downloads().length, calls: cloudflare.calls.length }
    await queues.requests.sendBatch([{ body: 'ship@1.0' }, { body: 'ship' }, { body: '../ship' }])
    await work()
    expect([kv.written.length, index.downloads().length]).toEqual([before.writes, before.downloads])
    expect(cloudflare.calls.slice(before.calls).filter(({ isCounted }) => isCounted).length).toBeLessThan(12)
    expect(queues.requests.messages).toEqual([])
  })

  test('takes a dependency that the site has, and survives a cycle', async () => {
    const { index, ask, builder, state } = await startFilling()
    for (const version of ['1.0', '2.0']) index.push('hull', version)
    index.push('fore', '1.0', { hull: '>= 1.0', aft: '>= 0' })
    index.push('aft', '1.0', { fore: '>= 0' })
    for (const gem of ['hull@1.0', 'fore']) await ask(gem)
    await (await builder())()
    expect(index.downloads()).toEqual(['hull-1.0', 'fore-1.0', 'aft-1.0'])
    expect(await state('fore')).toMatchObject({ state: 'built' })
  })

  test('for ruby gets the language from rbs, and never the gem of that name', async () => {
    const { index, ask, builder, state, text } = await startFilling()
    for (const [version, gem] of Object.entries(RBS_RELEASES)) index.push('rbs', version, gem)
    index.push('ruby', '9.0')
    for (const gem of ['ruby', 'ruby@9.0']) await ask(gem)
    await (await builder())()
    expect(index.downloads()).toEqual(['rbs-4.2.0'])
    expect(await text('/gems/ruby/4.0/Array')).toContain('Makes another list')
    expect(await state('ruby@9.0')).toMatchObject({ state: 'missing', reason: 'There are no docs of Ruby 9.0.' })
  })

  test('says what the gem server lacks, and builds it once it is pushed', async () => {
    const { index, ask, builder, state, text, kv } = await startFilling()
    index.push('hull', '3.0.0')
    const work = await builder()
    for (const gem of ['ship', 'hull@3.0']) await ask(gem)
    await work()
    expect(await state('ship')).toMatchObject({ state: 'missing', reason: 'The gem server has no gem named ship.' })
    expect(await text('/builds/hull@3.0')).toContain('href="/gems/hull/3.0.0/"')
    index.push('ship', '1.0')
    await ask('ship')
    await work()
    expect([(await state('ship')).state, kv.keys('build:ship')]).toEqual(['built', []])
  })

  test('is announced once it has taken a while', async () => {
    const { index, ask, builder, state } = await startFilling()
    index.push('ship', '1.0')
    index.intercept = () =>
      expect
        .poll(() => state('ship'))
        .toMatchObject({ state: 'building' })
        .then(() => null)
    await ask('ship')
    await (await builder({ lag: 60 }))()
    expect(await state('ship')).toMatchObject({ state: 'built' })
  })
})

describe('a failure', () => {
  test.each([
    ['is damaged', Buffer.from('no tar'), /^The gem cannot be read: it is not a gem/],
    ['cannot be unpacked', gemOf(metadataOf('ship', '1.0'), {}, { 'data.tar.gz': Buffer.from('x') }), /it is damaged/],
    ['is another gem', smallGem('pirate', '1.0'), /holds pirate 1.0 in its place/],
  ])('of a gem that %s is told, and not tried again', async (_, bytes, reason) => {
    const { index, ask, builder, state, kv } = await startFilling()
    index.push('ship', '1.0', bytes)
    index.push('fleet', '1.0', { ship: '>= 0' })
    for (const gem of ['ship', 'ship@1.0', 'fleet']) {
      await ask(gem)
      await (await builder())()
    }
    for (const gem of ['ship', 'ship@1.0']) {
      expect(await state(gem)).toMatchObject({ state: 'failed', reason: expect.stringMatching(reason) })
      expect((await state(gem)).reason).not.toContain(tmpdir())
    }
    expect([index.downloads(), kv.keys('release:')]).toEqual([['ship-1.0', 'fleet-1.0'], ['release:fleet:1.0']])
  })

  test.each([
    ['spin', { timeCap: 2 }, 'Its build took more than the cap of 2 s.'],
    ['hoard', { memoryCap: 300 }, 'Its build took more memory than the cap of 300 MiB.'],
    ['heap', { memoryCap: 300 }, 'Its build took more memory than the cap of 300 MiB.'],
  ])('of a build that goes on to %s names the cap, and the builder goes on', async (call, caps, reason) => {
    const { index, ask, builder, state, queues } = await startFilling()
    index.push('whale', '1.0', gemOf(metadataOf('whale', '1.0'), { 'lib/whale.rb': `class Whale; ${call} :on; end` }))
    index.push('ship', '1.0')
    for (const gem of ['whale', 'ship', 'whale']) await ask(gem)
    await (await builder({ ...caps, config: `${folderWith({ 'endless.mjs': ENDLESS })}/endless.mjs` }))()
    expect(await state('whale')).toMatchObject({ state: 'failed', reason })
    expect([index.downloads(), queues.requests.messages]).toEqual([['whale-1.0', 'ship-1.0'], []])
    // On a busy machine even a small gem may need more than two seconds.
    if (caps.memoryCap) expect(await state('ship')).toMatchObject({ state: 'built' })
  })

  test('of the gem server does not name it, and is tried again until the dead-letter queue', async () => {
    const { index, ask, builder, state, queues } = await startFilling()
    index.intercept = () => ({ status: 403 })
    await ask('ship')
    const work = await builder()
    for (let round = 0; round < 7; round++) {
      await work()
      queues.requests.lapse()
    }
    expect(await state('ship')).toMatchObject({ reason: 'The gem server did not give the gem (HTTP 403).' })
    expect([index.requests.length, queues.dead.messages.map(({ body }) => body)]).toEqual([6, ['ship']])
  })

  test('of the store at any write loses no request', async () => {
    for (let allowed = 0, isDone = false; !isDone; allowed++) {
      const { index, ask, builder, text, cloudflare, queues } = await startFilling()
      index.push('hull', '1.0')
      index.push('ship', '1.0', { hull: '>= 0' })
      await ask('ship@1.0')
      let writes = 0
      cloudflare.intercept = (c) =>
        c.req.method === 'PUT' && writes++ >= allowed ? refusal(c, 400, 0, 'stopped') : null
      await (await builder())().catch(() => null)
      isDone = queues.requests.messages.length === 0
      cloudflare.intercept = () => null
      queues.requests.lapse()
      await (await builder())()
      expect(await text('/gems/ship/Ship')).toContain('hail_hull')
      expect(await text('/')).toMatch(/\/gems\/hull\/.*\/gems\/ship\//s)
    }
  })
})

test('a flood of real and invented names stays within the budget, across builders', async () => {
  const { index, ask, builder, kv, queues, state } = await startFilling()
  const builders = [await builder({ budget: 80 }), await builder({ budget: 80 })]
  for (let at = 0; at < 30; at++) index.push(`real${at}`, '1.0')
  for (let at = 0; at < 30; at++) await queues.requests.sendBatch([{ body: `real${at}` }, { body: `invented${at}` }])
  const late = queues.requests.messages.splice(1)
  await builders[0]()
  queues.requests.messages.push(...late)
  await builders[1]()
  expect(kv.written.length).toBeLessThanOrEqual(80)
  expect(kv.keys('release:').length).toBeGreaterThan(3)
  expect([(await ask('real29')).status, queues.requests.messages]).toEqual([429, []])
  expect(await state('real0')).toMatchObject({ state: 'built' })
})

describe('yardarm builder', () => {
  test('serves a reader while it is stuck in the backlog', async () => {
    const { index, cloudflare, queues, ask, state } = await startFilling()
    for (const name of ['slow', 'ship']) index.push(name, '1.0')
    await queues.backlog.sendBatch([{ body: 'slow@1.0' }])
    index.intercept = async ({ url }) => {
      if (url !== '/info/slow') return
      await ask('ship')
      await expect.poll(() => state('ship'), { timeout: 25_000 }).toMatchObject({ state: 'built' })
    }
    const { ended } = start(['builder', '--once', '--gem-server', index.url], { env: cloudflare.env })
    const { status, stdout } = await ended
    expect([status, stdout.match(/^\w+(?= 1.0: built)/gm)]).toEqual([0, ['ship', 'slow']])
  })

  test('three of them drain a backlog, though one is killed and messages are repeated', {
    timeout: 180_000,
  }, async () => {
    // Enough gems that the calls of starting up, and of the batch that is lost, do not decide the mean.
    const { output, callsForEach, ...found } = await drain(480)
    expect(found, output).toMatchObject({ wasKilled: true, absent: [], catalogued: 480, leftInQueues: 0, refused: 0 })
    expect(found.statuses.filter((status) => status !== 0)).toEqual([null])
    expect(found.deliveries).toBeGreaterThan(544)
    expect(callsForEach).toBeLessThan(2)
  })
})
