// What a reader does most, on activerecord and two releases of rack. Each step waits for what it should bring about.
const AR = '/gems/activerecord/ActiveRecord'
const HAS_MANY = `${AR}/Associations/ClassMethods#has_many-instance_method`

export const JOURNEYS = {
  async 'from the first page to an option'({ open, click, type, see }) {
    await open('/')
    await click('[name="q"]')
    await type('has_many')
    await click(`.hit a[href$="${HAS_MANY}"]`)
    await click('.landed .jumps a[href$="-dependent"]')
    await see('.landed[data-option=":dependent"]')
    await see('[id="has_many-instance_method"] > .running-head')
  },

  async 'from a class to a method that it inherits, and back'({ open, click, see, expect }) {
    await open(`${AR}/Base`)
    await click('.most-used a[href*="#where-"]')
    await see('.landed > .signature')
    await expect("document.title.startsWith('#where')")
    await expect('(history.back(), true)')
    await see('.most-used')
  },

  async 'from an old release to the latest'({ open, click, see, expect }) {
    await open('/gems/rack/2.2.22/Rack/Request/Helpers#ip-instance_method')
    await click('.release-notice a')
    await expect("!document.querySelector('.release-notice')")
    await see('.landed[id="ip-instance_method"] .listing pre')
  },

  async 'search, Enter and PageDown'({ open, type, see, expect }) {
    await open('/gems/rack/Rack/Request')
    await type('/')
    await expect("document.activeElement.id === 'ui-list-query'")
    await type('set_cookie_header', 'Enter')
    await see('.landed > .signature')
    await expect("document.documentElement.dataset.list !== 'floating'")
    await expect("(window.before = document.querySelector('#main').scrollTop, true)")
    await type('', 'PageDown')
    await expect("document.querySelector('#main').scrollTop > window.before + 200")
  },

  async 'Find on page, and a source listing'({ open, click, type, see, evaluate }) {
    await open(`${AR}/Associations/ClassMethods`)
    if (await evaluate("document.documentElement.dataset.toc === 'hidden'")) await click('[data-toggle="toc"]')
    await click('#ui-toc-query')
    await type('counter_cache', 'Enter')
    await see('.landed[data-option=":counter_cache"]')
    await click('.member:has(.landed) > .running-head')
    await click('.landed > .listing > summary')
    await see('.landed .listing pre')
  },

  async 'the version menu and the settings'({ open, click, see, expect }) {
    await open('/gems/rack/2.2.22/Rack/Server')
    await click('.menu > summary')
    await click('.menu a')
    await see('#main .notice a[href*="2.2.22"]')
    await click('.tools [data-action="settings"]')
    await click('[name="theme"][value="dark"]')
    await expect("getComputedStyle(document.body).backgroundColor !== 'rgb(255, 255, 255)'")
    await click('[name="theme"][value="light"]')
  },
}
