import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { COMPATIBILITY_DATE } from '../../build/base/site-files.ts'
import { folderWith, yardarm } from '../support/cli.js'
import { refusal, startCloudflare, TOKEN } from '../support/cloudflare.js'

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
  for (const part of ['yardarm-docs', 'worker.js', '"*.docs.example.com/*"', 'AAAA', 'free certificate']) {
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
