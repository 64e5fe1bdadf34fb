import { slug } from 'github-slugger'
import { type Address, withAnchor } from '../../src/model/addresses.ts'
import { type Html, relink } from '../../src/model/html.ts'
import { Anchors } from '../languages/markup/anchors.ts'
import { unescaped } from './urls.ts'

/** The ids of each page, and the links to them that were made before it was known whether they exist. */
export class Pages {
  readonly #anchors = new Map<Address, Anchors>()
  readonly #promised = new Map<Address, (() => void)[]>()
  readonly #groups = new Map<Address, Anchors>()

  /** RDoc gives a section an anchor, so a link to one of these is not broken. */
  noteGroups(page: Address, names: string[]): void {
    const anchors = new Anchors()
    for (const name of names) anchors.claim(slug(name))
    this.#groups.set(page, anchors)
  }

  anchorsOf(page: Address): Anchors {
    const anchors = this.#anchors.get(page) ?? new Anchors()
    this.#anchors.set(page, anchors)
    return anchors
  }

  /** `broken` is called if the page turns out to have no such id. */
  promise(address: Address, broken: () => void): Address {
    const callbacks = this.#promised.get(address) ?? []
    callbacks.push(broken)
    this.#promised.set(address, callbacks)
    return address
  }

  get hasPromises(): boolean {
    return this.#promised.size > 0
  }

  /**
   * Points each promised link at the id that it meant, or else at the top of its page. On the page `here`, a link
   * within it is only a fragment, since a README has two addresses.
   */
  mend(html: Html, here?: Address): Html {
    if (!html.includes('#')) return html
    return relink(html, (written) => {
      const callbacks = this.#promised.get(written)
      if (!callbacks) return written
      const [page = '', fragment = ''] = written.split('#')
      const id = page.startsWith('/source/')
        ? /^L\d+/.exec(fragment)?.[0]
        : this.anchorsOf(page).find(unescaped(fragment))
      if (id !== undefined) return withAnchor(page === here ? '' : page, id)
      const isMeant = /^(?:top|readme)$/i.test(fragment) || this.#groups.get(page)?.find(unescaped(fragment))
      if (!isMeant) for (const broken of callbacks.splice(0)) broken()
      return page
    })
  }
}
