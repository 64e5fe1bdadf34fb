// What `deploy` says of the site that it has just made.
import { expect, onTestFinished, test, vi } from 'vitest'
import { inspect } from '../../build/store/cloudflare/inspect.ts'
import { useComputer } from '../support/computer.js'
import { startNetwork } from '../support/network.js'

const pageOf = (build) => `<link rel="stylesheet" href="/assets/${build}/style.css">`
const RAY = { 'CF-Ray': '1' }

async function findings(host, listener) {
  useComputer()
  const { env } = await startNetwork({ [host]: listener })
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value)
  return (await inspect([host], [0])).map(({ message }) => message)
}

test.each([
  [200, {}, 'Welcome to nginx', 'its DNS record is not proxied'],
  [522, RAY, '', 'Cloudflare answers for example.com with HTTP 522'],
  [302, { ...RAY, Location: 'https://team.cloudflareaccess.com/login' }, '', 'behind Cloudflare Access'],
  [301, { ...RAY, Location: 'https://www.example.com/' }, '', 'A rule of the zone'],
  [403, { ...RAY, 'CF-Mitigated': 'challenge' }, '', 'challenges programs'],
  [200, RAY, pageOf('older'), 'an earlier Yardarm'],
  [503, RAY, pageOf('test'), 'answers HTTP 503'],
  [200, RAY, pageOf('test'), 'loses its ETags'],
])('%i %j %s', async (status, headers, body, message) => {
  const listener = (_, response) => response.writeHead(status, headers).end(body)
  expect(await findings('example.com', listener)).toEqual([expect.stringContaining(message)])
})

test('a deployment that is still on its way is waited for', async () => {
  const pages = [pageOf('older'), pageOf('test')]
  const listener = (_, response) => response.writeHead(200, { ...RAY, ETag: '"1"' }).end(pages.shift())
  expect(await findings('example.com', listener)).toEqual([])
})

test('a name that the certificate does not cover', async () => {
  expect(await findings('rack.docs.example.com', vi.fn())).toEqual([expect.stringContaining('no valid certificate')])
})

test('a name with no DNS record', async () => {
  useComputer()
  vi.stubGlobal('fetch', () =>
    Promise.reject(new TypeError('', { cause: Object.assign(new Error(), { code: 'ENOTFOUND' }) })),
  )
  onTestFinished(() => void vi.unstubAllGlobals())
  expect(await inspect(['example.com', 'a.b.workers.dev'])).toEqual([
    { message: 'example.com has no DNS record.', mayLackRecord: true },
    { message: expect.stringContaining('takes a few minutes') },
  ])
})
