/** The settings, the list of keys and the menu of versions. */
import { element, elements, on, onAction, when } from './elements.ts'
import { changeSettings, characterWidth, currentLayout, isShown, PANES, placeOf } from './layout.ts'
import { showPane } from './panes.ts'
import { currentSettings } from './settings.ts'

const DOCKABLE = { narrow: 0, medium: 1, wide: 2 }

/** Each setting that says where a pane goes. */
const PLACINGS = (['medium', 'wide'] as const).flatMap((layout) =>
  PANES.map((pane) => ({ layout, pane, name: `${layout}-${pane}` })),
)

export function startDialogs(): void {
  onAction('settings', () => {
    element<HTMLDialogElement>('#ui-settings').showModal()
    fillSettings()
  })
  onAction('keys', showKeys)
  on<'change', HTMLInputElement>('change', '#ui-settings input', choose)
  when('yardarm:settings', fillSettings)

  on<'click', HTMLDialogElement>('click', 'dialog', (dialog, { target }) => {
    // Its form fills it, so only a click on the backdrop has the dialog itself as its target.
    if (target === dialog) dialog.close()
  })
  on('click', 'body', (_, { target }) => {
    if (!(target instanceof Element && target.closest('.menu > summary'))) closeMenu()
  })
}

/** True if it was open. */
export function closeMenu(): boolean {
  const menu = element<HTMLDetailsElement>('.menu')
  const wasOpen = menu.open
  menu.open = false
  return wasOpen
}

export function showKeys(): void {
  element<HTMLDialogElement>('#ui-settings').close()
  element<HTMLDialogElement>('#ui-keys').showModal()
}

function choose({ name, type, value, checked }: HTMLInputElement): void {
  const placing = PLACINGS.find((candidate) => candidate.name === name)
  if (type === 'checkbox') changeSettings({ [name]: checked ? 'shown' : 'hidden' })
  else if (!placing || value !== 'hidden') changeSettings({ [name]: value })
  if (placing) showPane(placing.pane, value !== 'hidden', placing.layout)
}

function fillSettings(): void {
  if (!element<HTMLDialogElement>('#ui-settings').open) return
  const settings = currentSettings()
  const values = new Map<string, string>(Object.entries(settings))
  for (const { layout, pane, name } of PLACINGS) {
    values.set(name, isShown(pane, layout) ? placeOf(pane, layout, settings) : 'hidden')
  }
  for (const input of elements<HTMLInputElement>('#ui-settings input')) {
    const value = values.get(input.name) ?? ''
    if (input.type === 'range') input.value = value
    else input.checked = value === (input.type === 'checkbox' ? 'shown' : input.value)
  }

  const character = characterWidth()
  const columns = (width: number): number => Math.floor(width / character)
  const inWindow = columns(document.documentElement.clientWidth)
  element('#ui-font-size').textContent = `${settings.fontSize} px`
  element('#ui-mono-chars').textContent = `${inWindow} in the window, ${columns(screen.width)} on the screen`
  element('#ui-docked-panes').textContent = `${DOCKABLE[currentLayout()]} (${currentLayout()})`
}
