import { describe, expect, test } from 'vitest'
import { armada, harborReleases } from '../support/harbor.js'
import { noBrowser, violationsOf } from './browser.js'
import { ALL_SIZES, SHIP, useReader } from './reader.js'

describe.skipIf(noBrowser).for(['light', 'dark'])('WCAG 2.2 AA in the %s theme', (colorScheme) => {
  const open = useReader(async () => [...(await harborReleases()), await armada(150)])

  test.for(ALL_SIZES)('%s: a class, its panes and the settings', async (size) => {
    const page = await open(size, `${SHIP}#sail-instance_method`, { colorScheme })
    await page.choose('#sail-instance_method summary')
    await page.waitForSelector('.listing pre', { state: 'attached' })
    expect(await violationsOf(page)).toEqual([])
    await page.keyboard.press('Control+Alt+m')
    await page.waitForSelector('#list .chunk')
    expect(await violationsOf(page, '#list')).toEqual([])
    await page.choose('[data-action="settings"]')
    expect(await violationsOf(page, '#ui-settings')).toEqual([])
  })

  test('every other kind of page', async () => {
    const page = await open(colorScheme === 'light' ? 'desktop' : 'phone', '/', { colorScheme })
    expect(await violationsOf(page)).toEqual([])
    for (const address of ['/1.0.0/', '/index', '/source/lib/harbor.rb#L3', '/search?q=ship&list=text', '/versions']) {
      await page.goto(`/gems/harbor${address}`)
      expect(await violationsOf(page), address).toEqual([])
    }
    await page.goto('/gems/armada/Armada#Relationships')
    expect(await page.isVisible('.run-toggle')).toBe(true)
    expect(await violationsOf(page, '#main')).toEqual([])
  })
})
