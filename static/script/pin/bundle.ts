/** The script of `/bundle`: it reads a lockfile or a shared link, pins it, and lists the gems. */
import { looksLikeLockfile, MAX_LOCKFILE_BYTES, parseLockfile } from '../../../src/model/lockfile.ts'
import { decodePin, encodePin, type Pin, pinOf } from '../../../src/model/pin.ts'
import { element } from '../elements.ts'
import { recall, remember } from '../storage.ts'
import { recallPin, rememberPin } from './cookies.ts'
import { listGems } from './holdings.ts'

const SHARED = '#pin='

const form = element<HTMLFormElement>('#ui-lockfile')
const text = element<HTMLTextAreaElement>('textarea', form)
const picker = element<HTMLInputElement>('[type="file"]', form)

function refuse(problem: string): void {
  Object.assign(element('#ui-problem'), { textContent: problem, hidden: false }).scrollIntoView({ block: 'nearest' })
}

function take(lockfile: string): void {
  if (looksLikeLockfile(lockfile)) {
    const { pin, withheld } = pinOf(parseLockfile(lockfile))
    if (pin.size > 0) keep(pin, withheld)
    else refuse('This lockfile has no gem that comes from rubygems.org alone, and no other is pinned.')
  } else if (/^\s*(source|gem) ['"]/m.test(lockfile)) {
    refuse('This is a Gemfile, not a lockfile. Give the Gemfile.lock that lies beside it.')
  } else {
    refuse('This is not a lockfile: it has no GEM section. Give the Gemfile.lock of your project.')
  }
}

async function takeFile(file: File | undefined): Promise<void> {
  if (file && file.size > MAX_LOCKFILE_BYTES) refuse(`${file.name} is not a lockfile: it is over 1 MB.`)
  else if (file) take(await file.text())
}

function keep(pin: Pin, withheld: string[]): void {
  if (!rememberPin(pin)) {
    refuse('This browser would not keep the pin. It needs cookies, and they hold about a thousand gems.')
    return
  }
  remember('sessionStorage', 'withheld', withheld.join(', '))
  form.reset()
  location.reload()
}

function takeLink(): void {
  if (!location.hash.startsWith(SHARED)) return
  const pin = decodePin(location.hash.slice(SHARED.length).replaceAll(/%3A/gi, ':').replaceAll(/%2F/gi, '/'))
  history.replaceState(null, '', location.pathname)
  if (pin) keep(pin, [])
  else refuse('This link holds no whole pin. It may have been cut short on its way.')
}

function show(pin: Pin): void {
  element('#ui-bundle').hidden = false
  element('h2', form).hidden = false
  const link = element<HTMLInputElement>('#ui-share input')
  link.value = `${location.origin}${location.pathname}${SHARED}${encodePin(pin)}`
  const copy = element('#ui-share button')
  copy.onclick = async () => {
    link.select()
    // A site on plain HTTP has no clipboard, and leaves the link selected.
    await navigator.clipboard?.writeText(link.value).then(() => copy.replaceChildren('Copied'))
  }
  const withheld = recall('sessionStorage', 'withheld')
  element('#ui-withheld').hidden = !withheld
  element('#ui-withheld span').textContent = withheld
  listGems(pin).catch(() => refuse('The site did not say which of these gems it has. Reload to try again.'))
}

form.addEventListener('submit', (event) => {
  event.preventDefault()
  take(text.value)
})
picker.addEventListener('change', () => takeFile(picker.files?.[0]))
document.addEventListener('dragover', (event) => event.preventDefault())
document.addEventListener('drop', (event) => {
  if (!event.dataTransfer?.files.length) return
  event.preventDefault()
  takeFile(event.dataTransfer.files[0])
})
addEventListener('hashchange', takeLink)

const pinned = recallPin()
if (pinned) show(pinned)
takeLink()
