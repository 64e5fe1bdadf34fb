/** Shows and hides LIST and TOC. */
import { element, focusMain, on, when } from './elements.ts'
import { applySettings, changeSettings, currentLayout, isShown, PANES, type Pane, placeOf } from './layout.ts'
import { currentSettings, loadSettings } from './settings.ts'

export function startPanes(): void {
  for (const pane of PANES) on('click', `[data-toggle="${pane}"]`, () => togglePane(pane))
  when('yardarm:settings', updateButtons)
  updateButtons()
  addEventListener('resize', applySettings)
  // A page that comes back from the browser's cache has missed what was chosen on later ones.
  addEventListener('pageshow', ({ persisted }) => {
    if (!persisted) return
    loadSettings()
    applySettings()
  })

  visualViewport?.addEventListener('resize', clearKeyboard)
  when('yardarm:place', hideFloating)
  on('click', '#main, .header', (_, { target }) => {
    if (!(target instanceof Element && target.closest('.tools'))) hideFloating()
  })
}

function updateButtons(): void {
  for (const pane of PANES) element(`[data-toggle="${pane}"]`).ariaExpanded = String(isShown(pane))
}

/** Safari lays its keyboard over the page, where other browsers make the page shorter. */
function clearKeyboard(): void {
  const covered = visualViewport ? innerHeight - visualViewport.height * visualViewport.scale : 0
  for (const pane of PANES) element(`#${pane}`).style.paddingBottom = `${Math.max(0, Math.round(covered))}px`
}

export function hideFloating(): void {
  for (const pane of PANES) if (document.documentElement.dataset[pane] === 'floating') showPane(pane, false)
}

export function togglePane(pane: Pane): void {
  showPane(pane, !isShown(pane))
}

/** Only a wide window has room for two panes in the same place. */
export function showPane(pane: Pane, shown = true, layout = currentLayout()): void {
  const settings = currentSettings()
  const other = pane === 'list' ? 'toc' : 'list'
  const clash = shown && layout !== 'wide' && placeOf(pane, layout, settings) === placeOf(other, layout, settings)
  const showing = PANES.filter((one) => (one === pane ? shown : !clash && isShown(one, layout, settings)))
  const focused = document.activeElement?.closest('.pane')
  changeSettings({ [`${layout}-shown`]: showing.join(' ') })
  if (focused?.getClientRects().length === 0) focusMain()
}
