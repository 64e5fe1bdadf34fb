/** Asking for a build, and its page. None of these answers is ever cached. */
import { type Context, Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { isWithinLimit, noteAsked, type Requests, send } from '../builds/requests.ts'
import { isBudgetSpent, isUnderWay, readBuild } from '../builds/state.ts'
import { BUDGET_SPENT, buildPath, MOST_WANTED, parseWanted, percentDocumented, type Wanted } from '../model/builds.ts'
import { nearGem } from '../search/near-gem.ts'
import { Release } from '../store/release.ts'
import { badgeOf } from '../views/builds/badge.ts'
import { BuildView, titleOf } from '../views/builds/build.tsx'
import type { ReleaseEnv, SiteEnv, SiteVisit } from '../visit.ts'
import { answerOtherMethod, notice } from './notices.tsx'
import { sitePage } from './respond.tsx'

const FORM_BYTES = 64 * 1024

/** Within this time, a second request for what is under way is not sent on. */
const REPEAT_MILLISECONDS = 60_000

export const buildRoutes = new Hono<SiteEnv>()
  .post('/builds', bodyLimit({ maxSize: FORM_BYTES, onError: (c) => answerIllegal(c.env) }), (c) =>
    c.env.requests ? answerRequest(c, c.env.requests) : answerOtherMethod('POST'),
  )
  .get('/builds/:gem{[^/]+/?}', answerBuild)
  .all('*', (c) => (['GET', 'HEAD'].includes(c.req.method) ? c.notFound() : answerOtherMethod(c.req.method)))

export const badgeRoutes = new Hono<ReleaseEnv>().get('/badge.svg', async (c) => {
  const { release } = c.env
  const report = c.req.query('documented') === undefined ? null : await release.read('build')
  return badgeOf(report ? `${percentDocumented(report)}%` : release.record.gem.version)
})

async function answerRequest(c: Context<SiteEnv>, requests: Requests): Promise<Response> {
  const { kv, links } = c.env
  const form = await c.req.formData().catch(() => new FormData())
  const all = wantedIn(form)
  const [first] = all
  if (!first) return answerIllegal(c.env)
  if (!(await isWithinLimit(requests, c.req.raw, all.length))) {
    return answerLater(c.env, 'You have asked for many gems. Try again in a minute.', 60)
  }

  const build = await readBuild(c.env, first)
  const isRepeat = isUnderWay(build) && Date.now() - (build.at ?? 0) < REPEAT_MILLISECONDS
  // With no version, the gem server may have a later release than the site.
  const isThere = build.state === 'built' && first.version !== null
  const unsent = isRepeat || isThere ? all.slice(1) : all
  const asked = (isRepeat && build.at) || Date.now()
  if (unsent.length > 0) {
    if (await isBudgetSpent(kv)) return answerLater(c.env, BUDGET_SPENT, 86_400 - (Math.floor(asked / 1000) % 86_400))
    await send(requests, unsent)
    await noteAsked(requests, links.origin, first, asked)
  }

  const next = ownUrl(form.get('next'), c.env)
  const query = new URLSearchParams({ asked: String(asked), ...(next && { next }) })
  return c.redirect(links.site(`${buildPath(first)}?${query}`), 303)
}

/** Empty unless every one is legal. A form may also give the version in a field of its own. */
function wantedIn(form: FormData): Wanted[] {
  const version = String(form.get('version') ?? '').trim()
  const all = form.getAll('gem').map((gem) => parseWanted(version ? `${gem}@${version}` : String(gem)))
  return all.length <= MOST_WANTED && all.every((wanted) => wanted !== null) ? all : []
}

async function answerBuild(c: Context<SiteEnv>): Promise<Response> {
  const { kv } = c.env
  const [, gem = '', ending] = /^(.*?)(\.json|\/)?$/s.exec(c.req.param('gem') ?? '') ?? []
  const wanted = parseWanted(gem)
  if (!wanted) return c.notFound()

  const asked = Number(c.req.query('asked')) || 0
  const build = await readBuild(c.env, wanted, asked)
  const { state, reason, release } = build
  const next = ownUrl(c.req.query('next'), c.env)
  if (release && next && ending !== '.json') return c.redirect(next, 302)

  const report = release ? await new Release(kv, release).read('build') : null
  if (ending === '.json') {
    const version = release?.gem.version ?? wanted.version
    const at = build.at ? new Date(build.at).toISOString() : null
    const found = report && { documented: percentDocumented(report), ...report }
    const body = { state, reason, name: wanted.name, version, at, milliseconds: release?.built?.milliseconds, ...found }
    return c.json(body, 200, { 'Access-Control-Allow-Origin': '*' })
  }
  const near = state === 'missing' && !build.gem ? await nearGem(kv, wanted.name) : undefined
  const main = <BuildView visit={c.env} {...{ build, report, asked, next, near }} />
  return sitePage(c, { title: `The build of ${titleOf(wanted)}`, main })
}

/** Null for anything but an address of this site or of one of its gems, so that no link can lead through it to another. */
function ownUrl(text: unknown, { links }: SiteVisit): string | null {
  if (typeof text !== 'string' || text === '' || !URL.canParse(text, links.origin)) return null
  const url = new URL(text, links.origin)
  const home = new URL(links.site('/'), links.origin)
  const isOwn =
    url.origin === links.origin || (url.protocol === home.protocol && `.${url.host}`.endsWith(`.${home.host}`))
  return isOwn ? url.href : null
}

function answerIllegal(visit: SiteVisit): Promise<Response> {
  return notice(visit, 400, 'That is no gem', ['Ask for a name, or a name and a version, such as rack@3.0.8'])
}

async function answerLater(visit: SiteVisit, sentences: string, seconds: number): Promise<Response> {
  const response = await notice(visit, 429, 'Not just now', [sentences.replace(/\.$/, '')])
  response.headers.set('Retry-After', String(seconds))
  return response
}
