/** The answers for when there is no release to show. None of them is ever cached. */
import type { Child } from 'hono/jsx'
import { redirect } from '../http/redirect.ts'
import { parseWanted, spellWanted, type Wanted } from '../model/builds.ts'
import { nearGem } from '../search/near-gem.ts'
import { findSpelling } from '../store/find.ts'
import { NewerFormat, Unavailable } from '../store/kv.ts'
import { labelOf, nameOf } from '../urls/labels.ts'
import type { GemLocation } from '../urls/location.ts'
import { badgeOf } from '../views/builds/badge.ts'
import { BuildForm } from '../views/builds/form.tsx'
import { SiteLayout } from '../views/layout/site-layout.tsx'
import type { SiteVisit } from '../visit.ts'

/** In seconds. KV usually spreads a write within a minute. */
const RETRY_AFTER = '30'

export async function answerMissingGem(asked: GemLocation, path: string, visit: SiteVisit): Promise<Response> {
  const { links } = visit
  const name = await findSpelling(visit.kv, asked)
  const isMisspelt = name !== null && labelOf(name) !== asked.label
  // Only for now, since a gem of the very name that was asked for may yet be published.
  if (isMisspelt) return redirect(links.gem(name, asked.version, path), 302)

  const wanted = visit.requests ? wantedAt(asked) : null
  // A README may have its badge before anybody has asked, and a click on it then does.
  if (wanted && path.startsWith('/badge.svg')) return badgeOf('on request')
  const offer = wanted && (
    <BuildForm wanted={[wanted]} next={links.gem(wanted.name, wanted.version, path)} atOnce links={links}>
      Build its documentation
    </BuildForm>
  )

  if (name === null || asked.version === null) {
    const search = links.site(`/search?q=${encodeURIComponent(asked.spelling)}`)
    const near = await nearGem(visit.kv, asked.spelling)
    const guess = near ? ['Did you mean ', <a href={links.gem(near, null, path)}>{near}</a>, '? '] : []
    return notice(
      visit,
      404,
      'No such gem',
      [`This site has no gem named ${asked.spelling}. `, ...guess, <a href={search}>Search for it</a>],
      offer,
    )
  }
  return notice(
    visit,
    404,
    'No such release',
    [
      `This site does not have ${name} ${asked.version}. See `,
      <a href={links.gem(name, null, path)} data-latest>
        this page in the latest release
      </a>,
      ', or ',
      <a href={links.gem(name, null, '/versions')}>all its releases</a>,
    ],
    offer,
  )
}

/** A subdomain is a label, or a name that is none, such as `dry_run`. A path has the name itself. */
function wantedAt({ spelling, label, version }: GemLocation): Wanted | null {
  const name = label === null || labelOf(spelling) === label ? spelling : nameOf(label)
  const wanted = name === null ? null : parseWanted(spellWanted({ name, version }))
  return wanted?.name === name ? wanted : null
}

export function answerMissingPage(visit: SiteVisit): Promise<Response> {
  return notice(visit, 404, 'No such page', ['Start again from ', <a href={visit.links.site('/')}>the list of gems</a>])
}

export async function answerFailure(error: unknown, visit: SiteVisit): Promise<Response> {
  if (error instanceof NewerFormat) return notice(visit, 503, 'This site needs an upgrade', [error.message])
  if (error instanceof Unavailable) {
    if (error.cause) console.error(error.message, error.cause)
    const response = await notice(visit, 503, 'Not ready yet', ['This page is on its way. Try again in a moment'])
    response.headers.set('Retry-After', RETRY_AFTER)
    return response
  }
  console.error(error)
  return notice(visit, 500, 'Something went wrong', ['This page could not be made, which is a fault of the site'])
}

/** The site can only be read. OPTIONS is how a browser asks whether another site's script may read the JSON. */
export function answerOtherMethod(method: string): Response {
  const headers = {
    Allow: 'GET, HEAD, OPTIONS',
    'Access-Control-Allow-Origin': '*',
    'Access-Control-Allow-Headers': '*',
  }
  return new Response(null, { status: method === 'OPTIONS' ? 204 : 405, headers })
}

export async function notice(
  visit: SiteVisit,
  status: number,
  title: string,
  sentence: Child[],
  more?: Child,
): Promise<Response> {
  const main = (
    <>
      <h1>{title}</h1>
      <p class="lead">{sentence}.</p>
      {more}
    </>
  )
  const html = await (<SiteLayout visit={visit} page={{ title, main }} />).toString()
  return new Response(html, { status, headers: { 'Content-Type': 'text/html; charset=UTF-8' } })
}
