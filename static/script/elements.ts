/** An element that the server's frame always has. */
export function element<Type extends Element = HTMLElement>(selector: string, within: ParentNode = document): Type {
  const found = within.querySelector<Type>(selector)
  if (!found) throw new Error(`The page has no ${selector}`)
  return found
}

export function elements<Type extends Element = HTMLElement>(selector: string, within: ParentNode = document): Type[] {
  return [...within.querySelectorAll<Type>(selector)]
}

/** Handles an event for all elements that match, including those that are swapped in later. */
export function on<Name extends keyof DocumentEventMap, Type extends Element = HTMLElement>(
  name: Name,
  selector: string,
  handle: (target: Type, event: DocumentEventMap[Name]) => void,
): void {
  document.addEventListener(name, (event) => {
    const target = event.target instanceof Element ? event.target.closest<Type>(selector) : null
    if (target) handle(target, event)
  })
}

export function onAction(action: string, handle: (button: HTMLElement) => void): void {
  on('click', `[data-action="${action}"]`, handle)
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties)
}

export const isShowing = (target: Element): boolean => target.getClientRects().length > 0

export const focusMain = (): void => element('#main').focus({ preventScroll: true })

/** Makes a change to MAIN, and scrolls so that `anchor` stays where the reader's eye is. */
export function keepingInPlace(anchor: Element | undefined, change: () => void): void {
  const before = anchor?.getBoundingClientRect().top ?? 0
  change()
  anchor?.closest('main')?.scrollBy(0, anchor.getBoundingClientRect().top - before)
}

/** A click with a modifier, or another button, asks the browser for a new tab or a download. */
export function isPlainClick(event: MouseEvent): boolean {
  return event.button === 0 && !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey)
}

/** What the modules tell each other, as events on the document. */
export type Happening =
  /** MAIN and TOC hold a new page. */
  | 'yardarm:page'
  /** The reader has come to a page, or to an anchor in it. */
  | 'yardarm:place'
  /** The settings have been applied anew. */
  | 'yardarm:settings'

export const announce = (happening: Happening): boolean => document.dispatchEvent(new Event(happening))
export const when = (happening: Happening, handle: () => void): void => document.addEventListener(happening, handle)
