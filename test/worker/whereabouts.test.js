import { beforeAll, expect, test } from 'vitest'
import { memoryStore } from '../../build/store/memory.ts'
import { createApp } from '../../src/public.ts'
import { build } from '../support/gems.js'
import { putAll } from '../support/site.js'

const JOBS = `
module Jobs
  module Job
    LIMIT = 3
    module Options; end
  end
  Worker = Job
  Text = String
  class Nightly; include Job; end
end`

let get
beforeAll(async () => {
  const release = async (name, version, files) => (await build(files, { gem: { name, version } })).registry
  const kv = memoryStore()
  await putAll(kv, [
    await release('jobs', '1.0.0', {
      'lib/jobs.rb': JOBS,
      'lib/old.rb': 'class Jobs::Server; end\nJobs::Daemon = Jobs::Server',
    }),
    ...(await Promise.all(
      ['2.0.0', '2.0.1', '2.0.2'].map((version) => release('jobs', version, { 'lib/jobs.rb': JOBS })),
    )),
    await release('clock', '1.0.0', 'module Clock; class Tick; end; end'),
  ])
  const app = createApp({ kv })
  get = (path) => app.fetch(new Request(`http://x.test/gems/jobs${path}`))
})

const htmlOf = async (path) => (await get(path)).text()

test.for([
  ['/Jobs/Worker', '/Jobs/Job'],
  ['/1.0.0/Jobs/Worker/Options', '/1.0.0/Jobs/Job/Options'],
  ['/Jobs/Job/LIMIT', '/Jobs/Job#LIMIT-constant'],
  ['/Jobs/Nightly/LIMIT', '/Jobs/Job#LIMIT-constant'],
  ['/Jobs/Text', '/Jobs#Text-constant'],
])('the constant at %s leads to %s', async ([asked, meant]) => {
  expect((await get(asked)).headers.get('Location')).toBe(`/gems/jobs${meant}`)
})

test.for(['/Jobs/Server', '/Jobs/Daemon', '/source/lib/old.rb'])(
  'a 404 for %s names the release that has it, and the diff',
  async (path) => {
    const response = await get(path)
    const html = await response.text()
    expect(response.status).toBe(404)
    expect(html).toMatch(new RegExp(`href="/gems/jobs/1.0.0${path}"[^>]*>jobs 1.0.0 has it`))
    expect(html).toContain('href="/gems/jobs/diff/1.0.0...2.0.2"')
  },
)

test('a 404 names the gem that has the name, and no gem or release for a name that none has', async () => {
  expect(await htmlOf('/Clock/Tick')).toMatch(/href="\/gems\/clock\/Clock\/Tick"[^>]*>The gem clock has it/)
  for (const path of ['/Clock/Tock', '/Jobs/Job/LIMIT/More', '/wp-admin']) {
    expect((await get(path)).status).toBe(404)
    expect(await htmlOf(path)).not.toContain('has it')
  }
})

test.for([
  ['/1.0.0/Jobs/Job', '/Jobs/Job'],
  ['/1.0.0/index', '/index'],
  ['/1.0.0/Jobs/Server', '/1.0.0/Jobs/Server'],
  ['/1.0.0/source/lib/old.rb', '/1.0.0/source/lib/old.rb'],
])('the canonical address of %s is %s, which is a page', async ([asked, canonical]) => {
  expect(await htmlOf(asked)).toContain(`rel="canonical" href="http://x.test/gems/jobs${canonical}"`)
  expect((await get(canonical)).status).toBe(200)
})

test('an old page that the latest lacks says so, and does not offer it', async () => {
  const html = await htmlOf('/1.0.0/Jobs/Server')
  expect(html).toContain('The latest, 2.0.2, does not have this page.')
  expect(html).not.toContain('Go to the latest')
})
