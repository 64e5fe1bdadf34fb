// Gem servers as a company has them: with passwords, mirrors, a proxy, and old software.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { asBundlerReaches, bundlerSettings } from '../../build/read/sources/configuration.ts'
import { openSource } from '../../build/read/sources/open.ts'
import { gemOf, metadataOf, startGemServer } from '../support/archives.js'
import { useComputer } from '../support/computer.js'
import { startNetwork } from '../support/network.js'

const offer = (name, code) => ({ [name]: { '1.0': gemOf(metadataOf(name, '1.0'), { 'lib/a.rb': code }) } })
const codeOf = async (argument, options) => String((await openSource(argument, options)).read('lib/a.rb'))
const guarded = (request, response) =>
  request.headers.authorization !== `Basic ${btoa('me:s@cret')}` && response.writeHead(401).end()

/** A project whose first source is private, and has a namesake of the public gem. */
async function useProject() {
  const computer = useComputer()
  const own = await startGemServer({ ...offer('inner', 'private'), ...offer('outer', 'private') }, guarded)
  const open = await startGemServer({
    ...offer('outer', 'public'),
    ...offer('inner', 'public'),
    ...offer('new', 'new'),
  })
  const section = ({ url }, name) => `GEM\n  remote: ${url}\n  specs:\n    ${name} (1.0)\n\n`
  writeFileSync(join(computer.home, 'Gemfile.lock'), section(own, 'inner') + section(open, 'outer'))
  const before = process.cwd()
  process.chdir(computer.home)
  onTestFinished(() => process.chdir(before))
  return { ...computer, own, open }
}

test("a lockfile's gem is asked of its own source, and of no other", async () => {
  const { own, open } = await useProject()
  expect(await codeOf('outer@1.0')).toBe('public')
  expect(own.requests).toEqual([])
  await expect(codeOf('inner@1.0')).rejects.toThrow('(HTTP 401) without a password; `bundle config set 127.0.0.1 ')
  expect(open.requests.join()).not.toContain('inner')

  vi.stubEnv('BUNDLE_127__0__0__1', 'me:wrong')
  await expect(codeOf('inner@1.0')).rejects.toThrow('with the password that it was given')
  vi.stubEnv('BUNDLE_127__0__0__1', 'me:s%40cret')
  expect(await codeOf('inner@1.0')).toBe('private')
  expect(await codeOf('outer', { gemServer: own.url })).toBe('private')
})

test('a source that refuses, or is down, does not hide the others', async () => {
  const { own, open, output } = await useProject()
  expect(await codeOf('new')).toBe('new')
  expect(output()).toContain(`${own.url} refuses access`)
  await expect(codeOf('nosuch')).rejects.toThrow(`${open.url} has no gem of this name, and ${own.url} refuses`)
  own.close()
  expect(await codeOf('new')).toBe('new')
})

test.each([404, 403])('a server that answers %i for the compact index still gives a pinned release', async (status) => {
  useComputer()
  const lacks = (request, response) => !server.files.has(request.url) && response.writeHead(status).end()
  const server = await startGemServer(offer('old', 'old'), lacks)
  for (const path of server.files.keys()) if (!path.startsWith('/gems/')) server.files.delete(path)
  server.files.set('/specs.4.8.gz', '')
  const options = { gemServer: server.url }
  await expect(codeOf('old', options)).rejects.toThrow('has no compact index to tell the latest version; give old@')
  await expect(codeOf('old@2.0', options)).rejects.toThrow('has no old-2.0.gem')
  expect(await codeOf('old@1.0', options)).toBe('old')
  server.close()
  expect(await codeOf('old@1.0', options)).toBe('old')
})

test("a download goes through HTTPS_PROXY, and trusts SSL_CERT_FILE's authority", async () => {
  useComputer()
  const { files } = await startGemServer(offer('shop', 'proxied'))
  const network = await startNetwork({
    'gems.example.com': (request, response) => response.end(files.get(request.url)),
  })
  const options = { gemServer: 'https://gems.example.com' }
  vi.stubEnv('HTTPS_PROXY', network.env.HTTPS_PROXY.replace('http://', ''))
  await expect(codeOf('shop', options)).rejects.toThrow('self-signed certificate; set SSL_CERT_FILE')
  vi.stubEnv('SSL_CERT_FILE', network.env.SSL_CERT_FILE)
  expect(await codeOf('shop', options)).toBe('proxied')
  await expect(codeOf('shop', { gemServer: 'https://no.example.com' })).rejects.toThrow('the proxy answers HTTP 502')
})

const REMOTE = 'https://my-gems.example.com:8443/team'
const HOST = 'MY___GEMS__EXAMPLE__COM'
const URL_KEY = `HTTPS://${HOST}:8443/TEAM/`
const as = (user) => REMOTE.replace('//', `//${user}@`)

test.each([
  [{ [HOST]: 'a:b' }, [as('a:b')]],
  [{ [HOST]: 'a:b', [URL_KEY]: 'token' }, [as('token')]],
  [{ 'MY-GEMS.EXAMPLE.COM': 'a:b' }, [as('a:b')]],
  [{ [URL_KEY.slice(0, -1)]: 'a:b' }, [as('a:b')]],
  [{ [`MIRROR__${HOST}`]: 'https://near', NEAR: 'a:b', [HOST]: 'c:d' }, ['https://a:b@near/']],
  [{ [`MIRROR__${HOST}`]: 'https://u:v@near', NEAR: 'a:b' }, ['https://u:v@near']],
  [{ [`MIRROR__${HOST}`]: 'https://near', MIRROR__ALL: 'https://all' }, ['https://all']],
  [{ [`MIRROR__${URL_KEY}`]: 'https://near', [`MIRROR__${URL_KEY}__FALLBACK_TIMEOUT`]: '3' }, ['https://near', REMOTE]],
])("Bundler's settings %j", (settings, addresses) => {
  const lines = Object.entries(settings).map(([key, value]) => `BUNDLE_${key}: "${value}"\n`)
  const { home } = useComputer({ 'app/conf/config': lines.join('') })
  vi.stubEnv('BUNDLE_APP_CONFIG', 'conf')
  expect(asBundlerReaches(REMOTE, bundlerSettings(join(home, 'app')))).toEqual(addresses)
  vi.stubEnv('BUNDLE_IGNORE_CONFIG', '1')
  expect(asBundlerReaches(REMOTE, bundlerSettings(join(home, 'app')))).toEqual([REMOTE])
})
