/** The script of the catalogue and of the search across gems: results as the reader types. */
import { element, elements } from './elements.ts'
import { say } from './feedback.ts'

/** Longer than in LIST, since each of these searches reads the store. */
const TYPING_MILLISECONDS = 120

const form = element<HTMLFormElement>('.search-form')
const input = element<HTMLInputElement>('input', form)
const opening = { url: location.href, query: input.defaultValue, found: element('#ui-found') }
let timer = 0

function show(found: HTMLElement, url: string): void {
  element('#ui-found').replaceWith(found)
  // So that Back from a result returns to these.
  history.replaceState(null, '', url)
}

async function fetchFound(url: string): Promise<HTMLElement | null> {
  const response = await fetch(url)
  return new DOMParser().parseFromString(await response.text(), 'text/html').querySelector('#ui-found')
}

async function search(): Promise<void> {
  const query = input.value
  if (query.trim() === opening.query) return show(opening.found, opening.url)
  const fields = Array.from(new FormData(form), ([name, value]) => [name, String(value)])
  const url = `${form.action}?${new URLSearchParams(fields)}`
  const found = await fetchFound(url).catch(() => null)
  // After a failure the form still works, and its page says what is wrong.
  if (!found || input.value !== query) return
  show(found, url)
  say(found.querySelector(':scope > p')?.textContent ?? '')
}

/** False for a key that means nothing here. */
function moveFocus(key: string): boolean {
  const stops = [input, ...elements('#ui-found .entries a')]
  const at = stops.findIndex((stop) => stop.matches(':focus'))
  const step = { ArrowDown: 1, ArrowUp: -1 }[key]
  const next = key === '/' && at !== 0 ? input : step && at >= 0 ? stops[at + step] : undefined
  next?.focus()
  return next !== undefined
}

input.addEventListener('input', () => {
  clearTimeout(timer)
  timer = setTimeout(search, TYPING_MILLISECONDS)
})

document.addEventListener('keydown', (event) => {
  if (!event.ctrlKey && !event.metaKey && moveFocus(event.key)) event.preventDefault()
})
