/** The handles that set the width of LIST and TOC, by mouse, touch or keyboard. */
import { element, when } from './elements.ts'
import { changeSettings, clamp, PANES, type Pane, remInPixels, WIDTHS } from './layout.ts'

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 }

const widthOf = (pane: Pane): number => element(`#${pane}`).offsetWidth / remInPixels()
const limited = (width: number): number => Math.round(clamp(width, WIDTHS.least, WIDTHS.most) * 100) / 100

/** A floating pane is on the right, so it widens as its handle moves left. */
const directionOf = (pane: Pane): number => (document.documentElement.dataset[pane] === 'floating' ? -1 : 1)

function setWidth(pane: Pane, width: number): void {
  changeSettings({ [`${pane}-width`]: String(limited(width)) })
}

export function startResizing(): void {
  for (const pane of PANES) {
    const handle = element(`#${pane} > .handle`)
    const describe = (): void => {
      handle.ariaValueMin = String(WIDTHS.least)
      handle.ariaValueMax = String(WIDTHS.most)
      handle.ariaValueNow = String(limited(widthOf(pane)))
    }
    describe()
    when('yardarm:settings', describe)
    handle.addEventListener('pointerdown', (event) => drag(pane, handle, event))
    handle.addEventListener('keydown', (event) => press(pane, event))
  }
}

function press(pane: Pane, event: KeyboardEvent): void {
  const step = STEPS[event.key]
  if (step) setWidth(pane, widthOf(pane) + step * directionOf(pane))
  else if (event.key === 'Home') setWidth(pane, WIDTHS.least)
  else if (event.key === 'End') setWidth(pane, WIDTHS.most)
  else return
  event.preventDefault()
}

function drag(pane: Pane, handle: HTMLElement, start: PointerEvent): void {
  const initial = widthOf(pane)
  const perPixel = directionOf(pane) / remInPixels()
  const dragging = new AbortController()
  const move = ({ clientX }: PointerEvent): void => {
    const width = limited(initial + (clientX - start.clientX) * perPixel)
    document.documentElement.style.setProperty(`--${pane}-width`, `${width}rem`)
  }
  const end = (): void => {
    dragging.abort()
    setWidth(pane, widthOf(pane))
  }
  start.preventDefault()
  handle.setPointerCapture(start.pointerId)
  handle.addEventListener('pointermove', move, { signal: dragging.signal })
  handle.addEventListener('lostpointercapture', end, { signal: dragging.signal })
}
