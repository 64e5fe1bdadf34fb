/** What collapses and expands in a namespace's page. */
import { elements, keepingInPlace, on, onAction, when } from './elements.ts'
import { changeSettings } from './layout.ts'
import { currentSettings, wordsOf } from './settings.ts'

export function startParts(): void {
  on('click', '[data-collapse]', (button) => {
    const kind = button.dataset.collapse ?? ''
    const others = wordsOf(currentSettings().collapsed).filter((other) => other !== kind)
    const collapsed = button.ariaExpanded === 'true' ? [...others, kind] : others
    keepingInPlace(button, () => {
      button.closest('.part')?.classList.remove('revealed', 'landed')
      changeSettings({ collapsed: collapsed.join(' ') })
    })
  })
  onAction('expand', (button) => {
    const expanded = button.ariaExpanded !== 'true'
    button.ariaExpanded = String(expanded)
    button.textContent = expanded ? 'Show fewer' : 'Show all'
  })
  onAction('show', (button) => changeSettings({ [button.getAttribute('name') ?? '']: 'shown' }))
  when('yardarm:place', updateButtons)
  when('yardarm:settings', updateButtons)
}

function updateButtons(): void {
  const collapsed = wordsOf(currentSettings().collapsed)
  for (const button of elements('[data-collapse]')) {
    const isForcedOpen = button.closest('.part:not(.summaries):is(.revealed, .landed)') !== null
    button.ariaExpanded = String(isForcedOpen || !collapsed.includes(button.dataset.collapse ?? ''))
  }
}
