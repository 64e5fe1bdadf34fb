/** Only cookies reach every subdomain of a site. One holds 4 KB, so a pin takes several. The server reads none of them. */
import { decodePin, encodePin, type Pin } from '../../../src/model/pin.ts'
import { readCookie, writeCookie } from '../storage.ts'
import { pinCookie } from './load.ts'

const COOKIE_SIZE = 3800
const COOKIES = [0, 1, 2, 3]

export function recallPin(): Pin | null {
  return decodePin(COOKIES.map((number) => readCookie(pinCookie(number)) ?? '').join(''))
}

/** False, with the pin before it kept, if it is too large or the browser refuses it. */
export function rememberPin(pin: Pin): boolean {
  const before = recallPin()
  const text = encodePin(pin)
  write(text)
  if (encodePin(recallPin() ?? new Map()) === text) return true
  write(before ? encodePin(before) : '')
  return false
}

export const forgetPin = (): void => write('')

function write(text: string): void {
  for (const number of COOKIES) {
    writeCookie(pinCookie(number), text.slice(number * COOKIE_SIZE, (number + 1) * COOKIE_SIZE) || null)
  }
}
