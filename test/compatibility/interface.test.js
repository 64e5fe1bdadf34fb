// What programs may rely on. A release adds to these lists, and never takes from them.
import { Command } from 'commander'
import { beforeAll, describe, expect, test } from 'vitest'
import * as api from '../../build/index.ts'

const SOURCE = '--name= --gem-version= --gem-server= --config= --locale='
const BATCH = `${SOURCE} --deps --no-index`

/** A flag that takes a value ends in `=`. */
const COMMANDS = {
  serve: `${BATCH} --store= --port= -p= --host= --watch --on-request`,
  build: `${BATCH} --store=`,
  publish: `${BATCH} --from= --shard= --dry-run --worker=`,
  export: `${SOURCE} --deps --format= --out= --full`,
  ri: '--gem= --no-pager --store= --config= --locale=',
  stats: `${SOURCE} --deps --list-undoc --min= --private --format=`,
  check: `${SOURCE} --deps --format=`,
  diff: `${SOURCE} --format= --fail-on-breaking`,
  remove: '--no-index --worker= --store= --dry-run',
  reindex: '--afresh --worker= --store= --dry-run',
  gc: '--worker= --store= --dry-run',
  deploy: '--domain= --config= --dry-run --worker= --on-request',
  builder: '--once',
  follow: '--once --known --store= --gem-server=',
  mcp: '--store=',
}

const FORMATS = {
  export: 'json markdown html dot pot',
  stats: 'text json',
  check: 'text json',
  diff: 'text markdown json',
}

const SITE_ROUTES = {
  'text/html': '/ /search?q=voyage /bundle /builds/logbook',
  'application/json': '/search.json?q=voyage /search.json?q=voyage&gems=logbook,bearing /builds/logbook@1.0.0.json',
  'text/plain': '/robots.txt',
  xml: '/sitemap.xml /gems/logbook/sitemap.xml /opensearch.xml',
}

const RELEASE_ROUTES = {
  'text/html': `/ /index /Logbook/Voyage /file/README.md /source/lib/logbook.rb /search?q=a&list=text /versions
    /diff/1.0.0...2.0.0 /list/classes /list/methods /list/exceptions /list/constants /list/docs
    /elsewhere/Logbook/Voyage /dependents`,
  'application/json': '/Logbook/Voyage.json /search.json?q=a&list=methods&limit=1&offset=1',
  'text/markdown': '/Logbook/Voyage.md',
  'text/plain': '/llms.txt /llms-full.txt',
  xml: '/opensearch.xml /badge.svg',
}

const OBJECT = 'path kind file line doc summary nodoc group tags visibility documentedAs aliasOf via synthetic'
const FIELDS = {
  class: `${OBJECT} superclass exception instanceChain classChain`,
  module: `${OBJECT} superclass instanceChain classChain`,
  method: `${OBJECT} params signatures attribute refines madeBy`,
  constant: `${OBJECT} value`,
}

const API = 'build createStore openStore createApp lookup exportJson assetsFolder Failure'

const words = (text) => text.split(/\s+/)
const expectAll = (found, pinned) => expect(words(pinned).filter((word) => !found.includes(word))).toEqual([])

test.for(Object.entries(COMMANDS))('yardarm %s keeps its flags', async ([name, flags]) => {
  const command = new Command(name)
  const { define } = await import(`../../build/cli/commands/${name}.ts`)
  define(command)
  const spellings = command.options.flatMap((option) =>
    [option.long, option.short].map((flag) => flag + (option.required || option.optional ? '=' : '')),
  )
  expectAll(spellings, flags)
  if (FORMATS[name]) expectAll(command.options.find(({ long }) => long === '--format').argChoices, FORMATS[name])
})

test('the package keeps its exports', () => expectAll(Object.keys(api), API))

describe('of a gem', () => {
  let registries
  let app
  beforeAll(async () => {
    const built = await Promise.all(['1.0.0', '2.0.0'].map((version) => api.build(`examples/gems/logbook-${version}`)))
    registries = built.map(({ registry }) => registry)
    app = api.createApp({ kv: await api.createStore(registries), domain: 'example.com' })
  })
  const get = (url) => app.fetch(new Request(url))

  test.for([
    ['https://example.com', SITE_ROUTES],
    ['https://example.com/gems/logbook', RELEASE_ROUTES],
    ['https://example.com/gems/logbook/1.0.0', RELEASE_ROUTES],
    ['https://logbook.example.com', RELEASE_ROUTES],
    ['https://logbook.example.com/1.0.0', RELEASE_ROUTES],
  ])('%s keeps its routes', async ([root, routes]) => {
    for (const [type, paths] of Object.entries(routes)) {
      for (const path of words(paths)) {
        const { status, headers } = await get(root + path)
        expect([status, headers.get('Content-Type')], path).toEqual([200, expect.stringContaining(type)])
      }
    }
  })

  test('a page keeps its panes and anchors', async () => {
    const ids = async (path) => {
      const html = await (await get(`https://logbook.example.com${path}`)).text()
      return [...html.matchAll(/ id="([^"]+)"/g)].map(([, id]) => id)
    }
    expectAll(await ids('/Logbook'), 'list toc main VERSION-constant open-class_method')
    expectAll(await ids('/Logbook/Voyage'), 'close-instance_method initialize-instance_method new-class_method')
    expectAll(await ids('/source/lib/logbook.rb'), 'L12')
  })

  test('/search.json keeps its fields', async () => {
    const answer = await (await get('https://logbook.example.com/search.json?q=last_fix')).json()
    const url = 'https://logbook.example.com/Logbook/Voyage#last_fix-instance_method'
    expect(answer).toMatchObject({ total: 1, results: [{ gem: 'logbook', path: 'Logbook::Voyage#last_fix', url }] })
  })

  test('the export keeps its fields', () => {
    const { name, version, objects } = api.exportJson(registries[1])
    expect([name, version]).toEqual(['logbook', '2.0.0'])
    expectAll(
      objects.map(({ kind }) => kind),
      Object.keys(FIELDS).join(' '),
    )
    for (const object of objects) {
      expectAll(Object.keys(object), FIELDS[object.kind])
      for (const tag of object.tags) expectAll(Object.keys(tag), 'tag name types text')
      for (const param of object.params ?? []) expectAll(Object.keys(param), 'kind name')
    }
  })
})
