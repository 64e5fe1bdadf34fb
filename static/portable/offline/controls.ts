/** "Keep offline", and the list of what is kept. src/views/offline.tsx has their markup. */
import { create, element, onAction } from '../../script/elements.ts'
import { warn } from '../../script/feedback.ts'
import { forget, type Kept, keep, keptReleases } from './kept.ts'
import { installWorker } from './worker.ts'

export async function startControls(): Promise<void> {
  onAction('keep', keepRelease)
  onAction('keep-here', keepRelease)
  onAction('show-kept', () => element('[data-action="settings"]').click())
  // Another tab may have changed what is kept.
  onAction('settings', showKept)
  await showKept()
  element('#ui-offline').hidden = false
}

function tell(text: string): void {
  element('#ui-offline-status').textContent = text
  // The offer also stands outside the settings.
  if (document.querySelector('#ui-settings:not([open])')) warn(text)
}

async function showKept(): Promise<void> {
  const kept = await keptReleases()
  element('#ui-kept').replaceChildren(...kept.map(rowOf))
  const offer = document.querySelector<HTMLElement>('#ui-keep')
  if (!offer) return
  offer.hidden = kept.some(({ copy }) => copy.release.digest === offer.dataset.digest)
  document.documentElement.dataset.offline = offer.hidden ? 'kept' : 'offered'
}

function rowOf(kept: Kept): HTMLElement {
  const { name, version } = kept.copy.release.gem
  const release = `${name} ${version}`
  const isOnSubdomain = location.hostname.replace(/^www\./, '') !== kept.copy.domain
  const root = isOnSubdomain ? '' : `/gems/${encodeURIComponent(name)}`
  const onclick = async (): Promise<void> => {
    await forget(kept)
    await showKept()
    tell(`${release} is no longer kept offline.`)
    document.querySelector<HTMLElement>('#ui-keep button')?.focus()
  }
  const row = create('li', { className: 'setting' })
  row.append(
    // With a target the link loads a whole page, which closes the settings.
    create('a', { href: `${root}/${version}/`, target: '_self', textContent: release }),
    create('button', { type: 'button', className: 'button', textContent: 'Remove offline copy', onclick }),
  )
  return row
}

async function keepRelease(): Promise<void> {
  const offer = element('#ui-keep')
  const progress = element<HTMLProgressElement>('progress', offer)
  if (!progress.hidden) return
  Object.assign(progress, { hidden: false, value: 0 })
  tell('Saving…')
  try {
    await installWorker(true)
    await keep(offer.dataset.root ?? '', (share) => {
      progress.value = share
    })
    // Otherwise the browser may evict it when the disk runs short. It may ask the reader, so this does not wait.
    navigator.storage.persist()
    await showKept()
    tell('Kept. Its pages, lists and search now work offline.')
    document.querySelector<HTMLElement>('#ui-kept li:last-child button')?.focus()
  } catch (error) {
    tell(`It could not be kept. ${reasonOf(error)}`)
  } finally {
    progress.hidden = true
  }
}

function reasonOf(error: unknown): string {
  if (error instanceof DOMException && error.name === 'QuotaExceededError') return 'This browser has no room for it.'
  // This is how `fetch` fails.
  if (error instanceof TypeError) return 'The site could not be reached.'
  return error instanceof Error ? error.message : String(error)
}
