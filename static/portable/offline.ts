/** The script, on every page of a site, that makes it readable offline. */
import { startControls } from './offline/controls.ts'
import { keepsAny, sweepIfIdle } from './offline/kept.ts'
import { installWorker, reportReading } from './offline/worker.ts'

async function start(): Promise<void> {
  followReading()
  if (document.querySelector('#ui-offline')) await startControls()
  await sweepIfIdle()
  await installWorker(await keepsAny())
}

/** A service worker saves what passes through it. The first has seen nothing, and nor has that of a new deployment. */
function followReading(): void {
  navigator.serviceWorker.addEventListener('controllerchange', reportReading)
}

// Browsers offer service workers only over HTTPS and on localhost, and may still refuse one, or the storage.
if ('serviceWorker' in navigator) start().catch((error) => console.info('This site cannot be read offline.', error))
