/** A page's dealings with the service worker. */
import type { Reading } from './recent.ts'

/**
 * A service worker can load a script only as it is installed. So it has two addresses, and loads the app only at the
 * second, which is for a reader who keeps a release. Resolves once the one that was asked for is at work.
 */
export async function installWorker(withApp: boolean): Promise<void> {
  const registration = await navigator.serviceWorker.register(`/service-worker.js${withApp ? '?app' : ''}`)
  // A browser that blocks service workers may give no registration.
  const worker = registration?.installing ?? registration?.waiting ?? registration?.active
  while (worker && worker.state !== 'activated' && worker.state !== 'redundant') {
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }))
  }
  if (worker?.state !== 'activated') throw new Error('This browser did not install the offline reader.')
}

export async function reportReading(): Promise<void> {
  const linked = document.querySelectorAll<HTMLLinkElement>('link[rel="stylesheet"], link[rel="icon"]')
  const reading: Reading = { url: location.href, assets: Array.from(linked, ({ href }) => href) }
  const { active } = await navigator.serviceWorker.ready
  active?.postMessage(reading)
}
