// `follow` against a gem server on loopback. Here a delivery stores a release at once, with no build.
import { beforeAll, describe, expect, test } from 'vitest'
import { emitRelease } from '../../build/emit/release.ts'
import { GemServer } from '../../build/read/sources/gem-server.ts'
import { Follower } from '../../build/run/fill/follower.ts'
import { openLocalStore } from '../../build/store/local/local.ts'
import { memoryStore } from '../../build/store/memory.ts'
import { Reindexer } from '../../build/store/reindexer.ts'
import { putRelease } from '../../build/store/releases.ts'
import { createApp } from '../../src/public.ts'
import { folderWith, yardarm } from '../support/cli.js'
import { startIndex } from '../support/filling.js'
import { build } from '../support/gems.js'

let registry
beforeAll(async () => {
  ;({ registry } = await build('class Ship; end'))
})

const releasesIn = async (store) => (await store.list('release:')).map(({ key }) => key.slice(8).replace(':', ' '))

async function startFollowing(...releases) {
  const [index, store] = [await startIndex(), memoryStore()]
  for (const release of releases) index.push(...release.split(' '))
  async function put({ name, version }, server) {
    const { record, packs } = emitRelease({ ...registry, gem: { ...registry.gem, name, version } }, '')
    await putRelease(store, { packs, record: { ...record, server } })
  }
  const own = new GemServer(index.url).digest
  const site = { index, store, put, own, withholds: () => false }
  async function deliver(wanted) {
    for (const release of wanted) if (!site.withholds(release)) await put(release, own)
    return wanted.filter(site.withholds)
  }
  /** One run, by a follower that knows only what the store tells it. Gives the site's releases. */
  site.follow = async (options) => {
    const reindexer = new Reindexer(store)
    await new Follower({ store, reindexer, server: index.url, deliver, say: () => null, ...options }).pass()
    await reindexer.finish()
    return releasesIn(store)
  }
  return site
}

test('takes the latest release of each gem, and then reads only what was appended', async () => {
  const { index, follow } = await startFollowing('a 1.9', 'a 1.10', 'a 2.0.rc1', 'b 1.0-java', 'c 0.1.pre', 'ruby 0.1')
  expect(await follow()).toEqual(['a 1.10', 'b 1.0', 'c 0.1.pre'])
  expect(index.requests).toMatchObject([{ path: '/versions', status: 200 }])
  await follow()
  expect(index.requests.at(-1).status).toBe(304)

  index.requests = []
  index.push('a', '1.9.1')
  index.push('b', '2.0')
  expect(await follow()).toEqual(['a 1.10', 'b 1.0', 'b 2.0', 'c 0.1.pre'])
  expect(index.requests.filter(({ path }) => path === '/versions')).toMatchObject([
    { status: 206, bytes: 48 + 41 + 39 },
  ])
})

test('--known takes only the gems of the site, also one that came since the last run', async () => {
  const { index, follow, put } = await startFollowing('a 1.0', 'a 2.0', 'b 1.0', 'b 2.0', 'c 1.0')
  await put({ name: 'a', version: '1.0' })
  expect(await follow({ known: true })).toEqual(['a 1.0', 'a 2.0'])
  await put({ name: 'b', version: '1.0' })
  index.push('c', '2.0')
  expect(await follow({ known: true })).toEqual(['a 1.0', 'a 2.0', 'b 1.0', 'b 2.0'])
  expect(await follow({ known: false })).toContain('c 2.0')
})

describe.each([
  ['a yank', () => null],
  ['a yank that the rewrite hid', (index) => index.rewrite()],
])('%s', (_, then) => {
  test('takes the release off the site, and the one before becomes the latest', async () => {
    const { index, follow, store } = await startFollowing('a_b 1.0', 'a_b 2.0', 'b 1.0', 'c 1.0')
    await follow()
    index.yank('a_b', '2.0')
    index.yank('b', '1.0')
    then(index)
    expect(await follow()).toEqual(['a-b--u1 1.0', 'c 1.0'])
    const text = async (path) => (await createApp({ kv: store }).fetch(new Request(`http://localhost${path}`))).text()
    expect(JSON.parse(await text('/builds/a_b.json')).version).toBe('1.0')
    expect(JSON.parse(await text('/builds/a_b@2.0.json'))).toMatchObject({ state: 'missing' })
    expect(await text('/')).not.toContain('/gems/b/')
  })

  test('spares what came from elsewhere, and a release with a file left', async () => {
    const { index, follow, put } = await startFollowing('a 1.0', 'b 1.0', 'c 1.0', 'c 1.0-java')
    await put({ name: 'a', version: '1.0' })
    await put({ name: 'b', version: '1.0' }, 'another server')
    await put({ name: 'private', version: '1.0' })
    const before = await follow()
    for (const name of ['a', 'b', 'c']) index.yank(name, '1.0')
    then(index)
    expect(await follow()).toEqual(before)
  })
})

test("a yank counts though the gem's own list is stale, or the release is still being built", async () => {
  const { index, follow, put, own } = await startFollowing('a 1.0', 'b 1.0')
  await follow()
  index.intercept = ({ url }) => (url === '/info/a' ? { body: '---\n1.0 |\n' } : null)
  index.push('b', '2.0')
  index.yank('a', '1.0')
  index.yank('b', '2.0')
  expect(await follow()).toEqual(['b 1.0'])
  await put({ name: 'b', version: '2.0' }, own)
  expect(await follow()).toEqual(['b 1.0'])
})

test('a rewrite is noticed when the file is as long as before, or longer', async () => {
  const { index, follow } = await startFollowing('a 1.0', 'z 1.0')
  await follow()
  index.yank('a', '1.0')
  index.push('b', '1.0')
  index.rewrite()
  expect(await follow()).toEqual(['b 1.0', 'z 1.0'])
  index.yank('b', '1.0')
  for (const name of ['aa', 'bb']) index.push(name, '1.0')
  index.rewrite()
  expect(await follow()).toEqual(['aa 1.0', 'bb 1.0', 'z 1.0'])
})

test('an index that is cut off anywhere, or empty, removes nothing and loses nothing', async () => {
  const { index, follow } = await startFollowing('a 1.0', 'b 1.0', 'c 1.0')
  const all = await follow()
  const { versions } = index
  const ends = [...versions.matchAll(/\n/g)].flatMap(({ index }) => [index - 35, index, index + 1])
  for (const end of [0, ...ends.filter((at) => at > 0)]) {
    index.intercept = ({ url }) => (url === '/versions' ? { body: versions.slice(0, end) } : null)
    await follow().catch((error) => expect(error.message).toMatch(/is (empty|cut off|no index of gems)$/))
    index.intercept = () => null
    expect(await follow()).toEqual(all)
  }
  index.intercept = ({ url }) => (url === '/versions' ? { body: '---\n' } : { status: 404 })
  expect(await follow()).toEqual(all)
})

test('a line that is half written, and a gem that could not be had, are taken in the next run', async () => {
  const site = await startFollowing('a 1.0')
  await site.follow()
  site.index.push('b', '1.0')
  site.index.push('c', '1.25')
  const { versions } = site.index
  site.index.versions = versions.slice(0, -35)
  site.withholds = () => true
  expect(await site.follow()).toEqual(['a 1.0'])
  site.index.versions = versions
  site.withholds = () => false
  expect(await site.follow()).toEqual(['a 1.0', 'b 1.0', 'c 1.25'])
})

test('the command builds into a store, and removes what `build` took from that server', async () => {
  const index = await startIndex()
  for (const version of ['1.0', '2.0']) index.push('ship', version, { hull: '>= 0' })
  index.push('hull', '1.0')
  index.push('wreck', '1.0', Buffer.from('no tar'))
  const cwd = folderWith()
  const run = (...args) => yardarm([...args, '--store', 'docs', '--gem-server', index.url], { cwd })
  await run('build', 'ship')
  index.yank('ship', '2.0')
  const followed = await run('follow', '--once')
  expect(followed, followed.stderr).toMatchObject({ status: 0, stdout: expect.stringContaining('ship 2.0: removed') })
  const kv = openLocalStore(`${cwd}/docs`)
  expect(await releasesIn(kv)).toEqual(['hull 1.0', 'ship 1.0'])
  expect(await (await createApp({ kv }).fetch(new Request('http://localhost/gems/ship/Ship'))).text()).toContain(
    'hail_hull',
  )
})
