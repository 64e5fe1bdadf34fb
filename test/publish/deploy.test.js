import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { COMPATIBILITY_DATE } from '../../build/base/site-files.ts'
import { openAccount } from '../../build/store/cloudflare/account.ts'
import { setUpQueues } from '../../build/store/cloudflare/queues.ts'
import { folderWith, yardarm } from '../support/cli.js'
import { refusal, startCloudflare, TOKEN } from '../support/cloudflare.js'
import { answerAt } from '../support/deployed.js'

test('two commands make a site on a domain', async () => {
  const cloudflare = await startCloudflare({ deployed: false })
  const cwd = folderWith({ 'shop-1.0.0/lib/shop.rb': 'class Shop; end', 'wrangler.toml': 'name = "another"' })
  const deployed = await yardarm(['deploy', '--domain', 'Example.com'], { cwd, env: cloudflare.env })
  expect(deployed, deployed.stderr).toMatchObject({ status: 0 })
  expect(deployed.stdout).toMatch(/AAAA +\*\.example\.com +100:: +proxied/)
  expect(deployed.stdout + deployed.stderr).not.toContain(TOKEN)
  expect(readdirSync(cwd)).toEqual(['shop-1.0.0', 'wrangler.toml'])

  const { modules, metadata, assets, routes } = cloudflare.worker
  const buildId = readFileSync('dist/build-id', 'utf8')
  expect(modules).toEqual([expect.stringContaining(buildId)])
  expect(metadata.bindings).toEqual(
    expect.arrayContaining([
      { type: 'kv_namespace', name: 'DOCS', namespace_id: cloudflare.kv.id },
      { type: 'plain_text', name: 'DOMAIN', text: 'example.com' },
    ]),
  )
  expect(metadata.assets.config._headers).toContain('immutable')
  expect(assets).toContain(`/assets/${buildId}/style.css`)
  expect(routes.map(({ pattern }) => pattern)).toEqual(['example.com/*', '*.example.com/*'])

  expect(await yardarm(['publish', 'shop-1.0.0'], { cwd, env: cloudflare.env })).toMatchObject({ status: 0 })
  expect(cloudflare.kv.keys('release:')).toEqual(['release:shop:1.0.0'])
})

test("below a zone, and on a company's network, no link needs a certificate that the zone lacks", async () => {
  const cloudflare = await startCloudflare()
  const get = answerAt(cloudflare, ['docs.example.com'])
  const env = { ...cloudflare.env, CLOUDFLARE_API_BASE_URL: 'https://api.example.com/client/v4' }
  const cwd = folderWith({ 'shop-1.0.0/lib/shop.rb': 'class Shop; end' })
  expect(await yardarm(['publish', 'shop-1.0.0'], { cwd, env })).toMatchObject({ status: 0 })
  const { stdout, stderr } = await yardarm(['deploy', '--domain', 'docs.example.com'], { env })
  expect(stdout, stderr).toContain('The site answers.')
  expect(stdout).not.toContain('AAAA')

  for (const path of ['/', '/search?q=Shop', '/sitemap.xml', '/gems/shop/Shop', '/gems/shop/sitemap.xml']) {
    const page = await (await get(`https://docs.example.com${path}`)).text()
    expect(page, path).toContain('/gems/shop/')
    expect(page, path).not.toContain('.docs.example.com')
  }
  // An operator who has the certificate loses no address by upgrading.
  expect((await get('https://shop.docs.example.com/Shop')).status).toBe(200)
})

test('an account with no workers.dev subdomain is given one, unless the name is taken', async () => {
  const cloudflare = await startCloudflare()
  cloudflare.subdomain = null
  cloudflare.intercept = (c) => (c.req.method === 'PUT' ? refusal(c, 409, 10031, 'Subdomain is unavailable') : null)
  const refused = await yardarm(['deploy'], { env: cloudflare.env })
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('/workers/onboarding') })

  cloudflare.intercept = () => null
  const { status, stdout } = await yardarm(['deploy'], { env: cloudflare.env })
  expect([status, cloudflare.subdomain]).toEqual([0, expect.stringMatching(/^yardarm-[0-9a-f]{6}$/)])
  expect(stdout).toContain(`https://yardarm.${cloudflare.subdomain}.workers.dev`)
})

test("a domain that is not the account's is refused before anything is made", async () => {
  const cloudflare = await startCloudflare({ deployed: false })
  const { stderr } = await yardarm(['deploy', '--domain', 'docs.example.org'], { env: cloudflare.env })
  expect([stderr, cloudflare.namespaces]).toEqual([expect.stringContaining('is in no zone of this account'), []])
})

test('a login that expires in mid-run is renewed by wrangler, once', async () => {
  const cloudflare = await startCloudflare()
  const login = (year) =>
    `oauth_token = "${TOKEN}"\nrefresh_token = "again"\nexpiration_time = "${year}-01-01T00:00:00Z"`
  const home = folderWith({ '.wrangler/config/default.toml': login(2999), 'shop-1.0/lib/shop.rb': 'class Shop; end' })
  let renewals = 0
  cloudflare.network.hosts['login.example.com'] = ({ method }, response) => {
    if (method === 'POST') renewals++
    response.end(JSON.stringify({ access_token: cloudflare.token, expires_in: 3600, refresh_token: 'next', scope: '' }))
  }
  cloudflare.intercept = (c) => {
    if (c.req.method !== 'PUT' || renewals > 0) return
    cloudflare.token = 'renewed-token-0123456789abcdefghijklmnop'
    writeFileSync(join(home, '.wrangler/config/default.toml'), login(2000))
  }
  const env = {
    ...cloudflare.env,
    HOME: home,
    CLOUDFLARE_API_TOKEN: undefined,
    WRANGLER_AUTH_DOMAIN: 'login.example.com',
  }
  const published = await yardarm(['publish', 'shop-1.0'], { cwd: home, env })
  expect(published, published.stderr).toMatchObject({ status: 0 })
  expect([renewals, cloudflare.kv.keys('site')]).toEqual([1, ['site']])
})

test('deploying again keeps the namespace, and with no domain the site is at workers.dev', async () => {
  const cloudflare = await startCloudflare()
  const { status, stdout } = await yardarm(['deploy'], { env: cloudflare.env })
  expect(status).toBe(0)
  expect(stdout).toContain('https://yardarm.stand-in.workers.dev')
  expect(cloudflare.namespaces).toHaveLength(1)
  expect(cloudflare.worker.subdomain.enabled).toBe(true)
})

test("wrangler's failure is shown without the token", async () => {
  const cloudflare = await startCloudflare()
  cloudflare.intercept = (c) => (c.req.method === 'PUT' ? refusal(c, 400, 10021, `no room for ${TOKEN}`) : null)
  const { status, stderr } = await yardarm(['deploy'], { env: cloudflare.env })
  expect(status).toBe(1)
  expect(stderr).toContain('no room for [token]')
  expect(stderr).not.toContain(TOKEN)
})

test('a dry run shows the plan and calls nothing', async () => {
  const cloudflare = await startCloudflare({ deployed: false })
  const { status, stdout } = await yardarm(['deploy', '--dry-run', '--domain', 'docs.example.com'], {
    env: cloudflare.env,
  })
  expect(status).toBe(0)
  for (const part of ['yardarm-docs', 'worker.js', '"docs.example.com/*"', 'AAAA', 'free certificate']) {
    expect(stdout).toContain(part)
  }
  expect(cloudflare.calls).toEqual([])
})

test.each(['https://example.com', 'example', '*.example.com'])('%s is no domain', async (domain) => {
  const { env } = await startCloudflare()
  expect(await yardarm(['deploy', '--dry-run', '--domain', domain], { env })).toMatchObject({ status: 2 })
})

test('wrangler.toml runs the worker as `deploy` and `serve` do', () => {
  expect(readFileSync('wrangler.toml', 'utf8')).toContain(`compatibility_date = "${COMPATIBILITY_DATE}"`)
})

test('--on-request sets up the queues and binds the worker, and may be given again', async () => {
  const cloudflare = await startCloudflare()
  const { env } = cloudflare
  expect((await yardarm(['builder', '--gem-server=http://127.0.0.1:9'], { env })).stderr).toContain(
    'deploy --on-request',
  )
  expect(await yardarm(['deploy', '--on-request', '--rate-limit=5'], { env })).toMatchObject({ status: 0 })
  vi.stubEnv('CLOUDFLARE_API_BASE_URL', env.CLOUDFLARE_API_BASE_URL)
  await setUpQueues(await openAccount(TOKEN), 'yardarm')

  const consumer = { type: 'http_pull', dead_letter_queue: 'yardarm-dead', settings: { max_retries: 5 } }
  expect(cloudflare.queues.map(({ name, consumer }) => [name, consumer])).toEqual([
    ['yardarm-dead', null],
    ['yardarm-requests', consumer],
    ['yardarm-backlog', consumer],
  ])
  expect(cloudflare.worker.metadata.bindings).toEqual(
    expect.arrayContaining([
      { type: 'queue', name: 'BUILDS', queue_name: 'yardarm-requests' },
      expect.objectContaining({ type: 'ratelimit', name: 'LIMITER', simple: { limit: 5, period: 60 } }),
    ]),
  )
})
