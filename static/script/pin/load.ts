import { readCookie } from '../storage.ts'

export const pinCookie = (number: number): string => `yardarm-pin${number}`

/** Only a reader who has a pin loads its script. That must run before the page shows, since it may lead to another. */
export function loadPin(): void {
  const boot = document.currentScript
  if (!readCookie(pinCookie(0)) || !(boot instanceof HTMLScriptElement)) return
  document.write(`<script src="${new URL('pin.js', boot.src)}"></script>`)
}
