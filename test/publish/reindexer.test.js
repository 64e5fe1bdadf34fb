// Builders that note their changes and catch up, alone and at once, against what a reindexing from nothing derives.
import fc from 'fast-check'
import { afterEach, beforeAll, expect, test, vi } from 'vitest'
import { emitRelease } from '../../build/emit/release.ts'
import { readPart } from '../../build/emit/site/leaves.ts'
import { findGarbage } from '../../build/store/gc.ts'
import { memoryStore } from '../../build/store/memory.ts'
import { reindex } from '../../build/store/reindex.ts'
import { Reindexer } from '../../build/store/reindexer.ts'
import { putReleases, removeReleases } from '../../build/store/releases.ts'
import { SiteValues } from '../../build/store/site-values.ts'
import { readGem, readSite } from '../../src/store/index.ts'
import { readShard } from '../../src/store/site.ts'
import { build } from '../support/gems.js'
import { putGenerated } from '../support/generated.js'

const MINUTE = 60_000

let template
beforeAll(async () => {
  template = JSON.stringify((await build('class Thing < String\ndef since_VERSION; end\nend')).registry)
})
afterEach(() => vi.useRealTimers())

function releaseOf(name, version = '1', needs = []) {
  const registry = JSON.parse(template.replaceAll('VERSION', version))
  const dependencies = needs.map((other) => ({ name: other, requirement: '>= 0' }))
  return emitRelease({ ...registry, gem: { ...registry.gem, name, version, dependencies } }, version)
}

async function publish(store, reindexer, ...releases) {
  await putReleases(store, releases)
  await reindexer.note(releases.map(({ record }) => record.gem.name))
}

/** All that readers can be shown, however it is cut into values. */
async function derivedIn(store) {
  const { index, catalogue, dependents } = await readSite(store)
  const lines = []
  for (const part of index) for await (const some of readPart(part, new SiteValues(store))) lines.push(...some)
  const rows = (await Promise.all(catalogue.shards.map(({ digest }) => readShard(store, digest)))).flat()
  return {
    lines: lines.sort(),
    gems: rows.map(({ name, version }) => `${name} ${version}`),
    popular: catalogue.popular.map(({ name, version, dependents }) => `${name} ${version} ${dependents}`),
    dependents,
    aliases: (await store.list('alias:')).map(({ metadata }) => metadata.name),
  }
}

/** A store whose calls are counted, with Cloudflare's minute. Time passes only when a test says so. */
function counted(store) {
  vi.useFakeTimers({ toFake: ['Date'] })
  const cost = { calls: 0, keys: 0 }
  const counting = (method) => async (argument) => {
    const result = await store[method](argument)
    const keys = Array.isArray(argument) ? argument.length : method === 'list' ? Math.max(result.length, 1) : 1
    cost.calls += Math.min(keys, 1)
    cost.keys += keys
    return result
  }
  const methods = ['get', 'getTexts', 'list', 'put', 'delete'].map((method) => [method, counting(method)])
  return { ...Object.fromEntries(methods), lag: MINUTE, cost }
}

const pass = (minutes) => vi.setSystemTime(Date.now() + minutes * MINUTE)

test('any stream of releases and yanks, by three builders at once, ends as a new start would', async () => {
  const name = fc.constantFrom('a', 'b', 'c_c', 'D', 'e', 'f')
  const step = fc.record({ name, version: fc.constantFrom('1', '2'), needs: fc.array(name), yanks: fc.boolean() })
  const streams = fc.array(fc.array(step, { minLength: 1, maxLength: 8 }), { minLength: 3, maxLength: 3 })
  const property = fc.asyncProperty(streams, fc.scheduler(), async (builders, scheduler) => {
    const store = memoryStore()
    await reindex(store)
    // Only the site's record is raced for, and each builder has gems of its own.
    const put = async (pairs) => {
      if (pairs[0]?.key === 'site') await scheduler.schedule(Promise.resolve())
      await store.put(pairs)
    }
    const work = builders.map(async (steps, builder) => {
      const reindexer = new Reindexer({ ...store, put })
      for (const { name, version, needs, yanks } of steps) {
        const own = name + builder
        if (yanks && (await readGem(store, own))?.versions.includes(version)) await removeReleases(store, own, version)
        else
          await putReleases(store, [
            releaseOf(
              own,
              version,
              needs.map((other, at) => other + (at % 3)),
            ),
          ])
        await reindexer.note([own])
        await reindexer.catchUp()
      }
      await reindexer.finish()
    })
    await scheduler.waitFor(Promise.all(work))
    const streamed = await derivedIn(store)
    await reindex(store, { afresh: true })
    expect(streamed).toEqual(await derivedIn(store))
  })
  await fc.assert(property, { seed: 17, numRuns: Number(process.env.FUZZ_RUNS ?? 25) })
})

test('a batch costs the same on a site of 1,100 gems as on one of 200, and few calls', async () => {
  const costs = []
  for (const size of [200, 1100]) {
    const plain = memoryStore()
    await putGenerated(plain, size)
    await reindex(plain)
    const store = counted(plain)
    pass(3)
    const reindexer = new Reindexer(store)
    await publish(plain, reindexer, ...Array.from({ length: 20 }, (_, at) => releaseOf(`new${at}`, '1', ['new0'])))
    // Until here it read only packs that a builder has on its disk.
    Object.assign(store.cost, { calls: 0, keys: 0 })
    await reindexer.catchUp()
    costs.push({ ...store.cost })
    expect((await derivedIn(plain)).popular).toEqual(['new0 1 19'])
  }
  expect(costs[0].calls).toBeLessThanOrEqual(10)
  expect(costs[1].calls).toBeLessThanOrEqual(costs[0].calls)
  expect(costs[1].keys).toBeLessThanOrEqual(costs[0].keys)
})

test("passes are two minutes apart, take in a killed builder's note, and clear old notes away", async () => {
  const store = counted(memoryStore())
  await reindex(store)
  const [killed, other] = [new Reindexer(store), new Reindexer(store)]
  await publish(store, killed, releaseOf('left'))
  await publish(store, other, releaseOf('own'))
  await other.catchUp()
  expect((await derivedIn(store)).gems).toEqual([])
  pass(2)
  await other.catchUp()
  expect((await derivedIn(store)).gems).toEqual(['left 1', 'own 1'])

  pass(2)
  await other.catchUp()
  const { calls } = store.cost
  pass(5)
  await other.catchUp()
  expect(store.cost.calls).toBe(calls)

  pass(5)
  await publish(store, other, releaseOf('later'))
  await other.catchUp()
  expect(await store.list('note:')).toHaveLength(1)
})

test("of two builders that wrote one gem's record at once, neither's release is lost", async () => {
  const store = counted(memoryStore())
  await reindex(store)
  const [first, second] = [new Reindexer(store), new Reindexer(store)]
  await publish(store, first, releaseOf('shop', '2'))
  pass(0.1)
  const blind = memoryStore()
  await putReleases(blind, [releaseOf('shop', '1')])
  for (const listed of await blind.list(''))
    await store.put([{ ...listed, value: new Uint8Array(await blind.get(listed.key)) }])
  await second.note(['shop'])
  await second.finish()
  expect(await readGem(store, 'shop')).toMatchObject({ versions: ['2', '1'], history: expect.any(String) })
  expect((await derivedIn(store)).gems).toEqual(['shop 2'])
})

test('a second release gets its history, and gc finds only what was replaced', async () => {
  const store = memoryStore()
  const reindexer = new Reindexer(store)
  for (const version of ['1', '2']) {
    await publish(store, reindexer, releaseOf('shop', version))
    await reindexer.finish()
  }
  expect((await readGem(store, 'shop')).history).toEqual(expect.any(String))
  const before = await derivedIn(store)
  const garbage = await findGarbage(store)
  expect(garbage).toHaveLength(3)
  await store.delete(garbage)
  await publish(store, reindexer, releaseOf('shop', '2'))
  await reindexer.finish()
  expect(await derivedIn(store)).toEqual(before)
})

test('a site that has lost a value is derived again', async () => {
  const store = memoryStore()
  const reindexer = new Reindexer(store)
  await publish(store, reindexer, releaseOf('old'))
  await reindexer.finish()
  await store.delete([`value:_site:${(await readSite(store)).index[1].shards[0][1]}`])
  await publish(store, reindexer, releaseOf('new'))
  await reindexer.finish()
  const { gems, lines } = await derivedIn(store)
  expect(gems).toEqual(['new 1', 'old 1'])
  expect(lines.filter((line) => line.startsWith('=thing\t'))).toHaveLength(2)
})

test('a long pass keeps other builders from starting the same', async () => {
  const plain = memoryStore()
  await reindex(plain)
  const store = { ...plain, lag: 100 }
  let release
  const held = new Promise((resolve) => {
    release = resolve
  })
  const slow = new Reindexer({
    ...store,
    put: (pairs) => (pairs[0]?.key === 'site' ? held : Promise.resolve()).then(() => plain.put(pairs)),
  })
  vi.useFakeTimers({ toFake: ['Date'] })
  pass(1)
  await publish(store, slow, releaseOf('slow'))
  const finished = slow.finish()
  await vi.waitFor(async () => expect(await plain.get('note:busy')).not.toBeNull())

  const other = new Reindexer(store)
  await publish(store, other, releaseOf('quick'))
  await other.catchUp()
  expect((await derivedIn(plain)).gems).toEqual([])
  release()
  await finished
  expect((await derivedIn(plain)).gems).toEqual(['quick 1', 'slow 1'])
  expect(await plain.get('note:busy')).toBeNull()
})
