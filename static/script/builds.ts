/** The script of a page that asks for a build, and of the page that waits for one. */
import { element, elements } from './elements.ts'
import { say } from './feedback.ts'

/** The pause grows with the wait, from one that nobody notices to one that costs the site little. */
const PAUSE = { least: 100, most: 5000, shareOfWait: 0.1 }

/** Sent while the page is still loading, the form takes its place in the history, so Back does not ask again. */
function ask(form: HTMLFormElement): void {
  element<HTMLInputElement>('[name="next"]', form).value = location.href
  form.submit()
}

async function stateAt(url: string): Promise<string | null> {
  const response = await fetch(url)
  return response.ok ? (await response.json()).state : null
}

async function follow(steps: HTMLElement, url: string): Promise<void> {
  const started = performance.now()
  for (;;) {
    // After a failure of the network, the next try may do better.
    const state = await stateAt(url).catch(() => null)
    if (state === 'queued' || state === 'building') mark(steps, state)
    else if (state) return location.reload()
    const pause = Math.min(Math.max((performance.now() - started) * PAUSE.shareOfWait, PAUSE.least), PAUSE.most)
    await new Promise((resolve) => setTimeout(resolve, pause))
  }
}

function mark(steps: HTMLElement, state: string): void {
  const current = element(`[data-step="${state}"]`, steps)
  if (current.ariaCurrent) return
  for (const step of elements('[data-step]', steps)) step.ariaCurrent = step === current ? 'step' : null
  say(current.textContent ?? '')
}

for (const form of elements<HTMLFormElement>('form[data-at-once]')) ask(form)
for (const steps of elements('[data-build]')) follow(steps, steps.dataset.build ?? '')
