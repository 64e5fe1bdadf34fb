/** Copies code and links, and lets the keyboard reach whatever scrolls sideways. */
import { create, element, elements, onAction, when } from './elements.ts'
import { say, warn } from './feedback.ts'

const COPIED_MILLISECONDS = 1500

const overflows = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (target.scrollWidth > target.clientWidth) target.setAttribute('tabindex', '0')
    else target.removeAttribute('tabindex')
  }
})

export function startCode(): void {
  when('yardarm:page', () => {
    overflows.disconnect()
    equipCode()
  })
  onAction('copy', copyCode)
  onAction('copy-link', copyLink)
}

export function equipCode(): void {
  for (const pre of elements('#main pre:not(.copyable > pre, .text)')) {
    const holder = create('div', { className: 'copyable' })
    const button = create('button', { type: 'button', title: 'Copy the code' })
    button.dataset.action = 'copy'
    button.append(create('span', { className: 'icon icon-copy' }))
    pre.replaceWith(holder)
    holder.append(pre, button)
  }
  for (const wide of elements('#main :is(pre, table)')) overflows.observe(wide)
}

async function copyCode(button: HTMLElement): Promise<void> {
  const pre = element('pre', button.parentElement ?? document)
  const code = create('div', {})
  code.append(pre.cloneNode(true))
  for (const link of elements('.defines', code)) link.remove()
  if (await copy(code.textContent ?? '', button)) return
  getSelection()?.selectAllChildren(pre)
  warn('This browser does not let the page copy. The code is selected for you.')
}

/** The link names the release, so that it goes on meaning what was read. */
async function copyLink(button: HTMLElement): Promise<void> {
  const url = new URL(element('#main > .page').dataset.permalink ?? '', location.href)
  url.hash = encodeURIComponent(button.parentElement?.id ?? '')
  if (!(await copy(url.href, button))) warn(`This browser does not let the page copy. The link is ${url}`)
}

/** False where there is no clipboard, as on a page served over plain HTTP, or where the browser refuses it. */
async function copy(text: string, button: HTMLElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text)
  } catch {
    return false
  }
  say('Copied')
  button.classList.add('copied')
  setTimeout(() => button.classList.remove('copied'), COPIED_MILLISECONDS)
  return true
}
