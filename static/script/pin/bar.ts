/** The line under the header that shows the pin, and undoes it. */
import type { Pin } from '../../../src/model/pin.ts'
import { RUBY } from '../../../src/model/ruby.ts'
import { create, element } from '../elements.ts'
import { homeUrl } from '../storage.ts'
import { forgetPin } from './cookies.ts'
import { atVersion, placeOf } from './urls.ts'

export function countOf(pin: Pin): string {
  const count = pin.size - Number(pin.has(RUBY))
  return count === 1 ? '1 gem' : `${count} gems`
}

export function showBar(pin: Pin, remark: string | Node): void {
  const bar = create('aside', { id: 'ui-pin', className: 'pin', ariaLabel: 'Pinned bundle' })
  bar.append(
    create('a', { href: `${homeUrl()}bundle`, textContent: `Pinned: ${countOf(pin)}` }),
    create('span', {}),
    create('button', { type: 'button', textContent: 'Unpin', onclick: () => unpin(pin) }),
  )
  element('span', bar).append(remark)
  element('body > .header').after(bar)
}

/** The page then shows as it would have with no pin. */
function unpin(pin: Pin): void {
  forgetPin()
  const here = new URL(location.href)
  here.searchParams.delete('gems')
  const place = placeOf(here)
  const isLocked = place?.gem && place.version === pin.get(place.gem)
  history.replaceState(null, '', isLocked ? atVersion(here, place, null) : here)
  location.reload()
}
