/**
 * Asks the network first, always. Only when that fails does it answer: from a release that is kept, through the
 * worker's own app; else with what was read before; else with a notice.
 */
import { buildId } from '../../src/build-id.ts'
import { keptReleases, readKeptValue } from './offline/kept.ts'
import { fromOtherForm } from './offline/other-form.ts'
import { RECENT_CACHE, type Reading, recall, remember } from './offline/recent.ts'

declare const self: ServiceWorkerGlobalScope

const ASSETS_CACHE = `yardarm-build:${buildId}:assets`
const NOTICE = '/offline'

/** What "Keep offline" fetches must come from the site, and never from the copy that it is to replace. */
const DOWNLOAD = /\/offline\/(copy\.json|[0-9a-f]{32})$/

const asset = (name: string): string => `/assets/${buildId}/${name}`

if (self.location.search === '?app') importScripts(asset('portable.js'))

self.addEventListener('install', (event) => event.waitUntil(install()))
self.addEventListener('activate', (event) => event.waitUntil(activate()))
self.addEventListener('message', (event) => event.waitUntil(complete(event.data)))

self.addEventListener('fetch', (event) => {
  const { origin, pathname } = new URL(event.request.url)
  if (event.request.method !== 'GET' || origin !== self.location.origin || DOWNLOAD.test(pathname)) return
  event.respondWith(pathname.startsWith('/assets/') ? answerAsset(event.request.url) : answer(event))
})

async function install(): Promise<void> {
  const cache = await caches.open(ASSETS_CACHE)
  await cache.addAll(['app.js', 'boot.js', 'offline.js', 'site.js', 'style.css', 'icon.svg'].map(asset))
  await cache.add(new Request(NOTICE, { cache: 'no-cache' }))
  await self.skipWaiting()
}

async function activate(): Promise<void> {
  const earlier = (await caches.keys()).filter(
    (name) => name.startsWith('yardarm-build:') && name !== ASSETS_CACHE && name !== RECENT_CACHE,
  )
  await Promise.all(earlier.map((name) => caches.delete(name)))
  // A page's request then goes out while this worker is still starting.
  await self.registration.navigationPreload?.enable()
  await self.clients.claim()
}

/** An asset's name changes with its content, so one that is held cannot be stale. */
async function answerAsset(url: string): Promise<Response> {
  const held = await caches.match(url, { ignoreVary: true })
  if (held) return held
  const response = await fetch(url)
  if (response.ok) await (await caches.open(ASSETS_CACHE)).put(url, response.clone()).catch(console.info)
  return response
}

async function answer(event: FetchEvent): Promise<Response> {
  const { request } = event
  try {
    const response: Response = (await event.preloadResponse) ?? (await fetch(request))
    event.waitUntil(remember(request, response.clone()).catch(console.info))
    return response
  } catch {
    return answerOffline(request)
  }
}

async function answerOffline(request: Request): Promise<Response> {
  const copies = (await keptReleases()).map(({ copy }) => copy)
  const made = await globalThis.yardarm?.answerFromCopies(request, copies, readKeptValue)
  if (made && made.status < 400) return made
  const known = (await recall(request)) ?? (await fromOtherForm(request)) ?? made
  if (known) return known
  const notice = request.mode === 'navigate' && (await caches.match(NOTICE, { ignoreVary: true }))
  return notice || Response.error()
}

async function complete({ url, assets }: Reading): Promise<void> {
  const request = new Request(url, { priority: 'low' })
  const save = async (): Promise<void> => remember(request, await fetch(request))
  // With no network there is nothing to add.
  await Promise.allSettled([save(), ...assets.map(answerAsset)])
}
