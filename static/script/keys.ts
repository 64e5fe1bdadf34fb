/** The keys that work anywhere in the window. src/views/layout/keys-dialog.tsx lists them. */
import { closeMenu, showKeys } from './dialogs.ts'
import { element, focusMain, onAction } from './elements.ts'
import type { List } from './list.ts'
import { visit } from './navigation.ts'
import { hideFloating, showPane, togglePane } from './panes.ts'
import type { Previews } from './preview.ts'
import type { Toc } from './toc.ts'

/** Where PageUp and PageDown have something of their own to scroll. Anywhere else they are MAIN's. */
const PAGED = '#main, dialog, .menu ul, .scroller a:not([aria-current])'

export function startKeys(list: List, toc: Toc, previews: Previews): void {
  const search = (): void => {
    showPane('list')
    list.box.input.focus()
    list.box.input.select()
  }
  const open = (name: string) => (): void => {
    showPane('list')
    list.open(name)
  }
  const shortcuts = new Map<string, () => void>([
    ['c', open('classes')],
    ['m', open('methods')],
    ['d', open('docs')],
    ['i', () => visit(new URL(element<HTMLAnchorElement>('.trail a').href))],
    ['l', () => togglePane('list')],
    ['t', () => togglePane('toc')],
    ['s', search],
  ])
  const back = (): void => {
    previews.hide()
    const inToc = document.activeElement?.closest('#toc')
    if (closeMenu()) return
    if (!((inToc && toc.box.clear()) || list.box.clear())) hideFloating()
    if (document.activeElement?.closest('.pane')) focusMain()
  }

  function actionFor(event: KeyboardEvent): (() => void) | undefined {
    const { key, ctrlKey, altKey, metaKey, target } = event
    const inField = target instanceof Element && target.matches('input, textarea, select')
    if (key === 'Escape') return back
    if (metaKey) return undefined
    const shortcut = ctrlKey && altKey ? shortcuts.get(letterOf(event, inField)) : undefined
    if (shortcut) return shortcut
    if (inField || (ctrlKey && !altKey) || key === ' ' || [...key].length > 1) return undefined
    // Alt with a letter belongs to the browser's menus, but Option is how a Mac types `[` on many keyboards.
    if (altKey && /[a-z\d]/i.test(key)) return undefined
    if (key === '/') return search
    if (key === '?') return showKeys
    return list.showsMethods ? () => list.jumpTo(key) : undefined
  }

  onAction('search', search)
  document.addEventListener('keydown', (event) => {
    if (/^Page(Up|Down)$/.test(event.key) && !document.activeElement?.closest(PAGED)) focusMain()
    const action = event.isComposing || document.querySelector('dialog[open]') ? undefined : actionFor(event)
    if (!action) return
    event.preventDefault()
    action()
  })
}

/**
 * The letter that was pressed with Ctrl and Alt. Where they changed it to another character, the key's own name tells;
 * but Windows reports AltGr as Ctrl-Alt, and that character is then being typed. Ctrl-Option types nothing on a Mac.
 */
function letterOf(event: KeyboardEvent, inField: boolean): string {
  if (/^[a-z]$/i.test(event.key)) return event.key.toLowerCase()
  const isTyping = !/Mac|iP/.test(navigator.platform) && (inField || event.getModifierState('AltGraph'))
  return isTyping ? '' : event.code.replace('Key', '').toLowerCase()
}
