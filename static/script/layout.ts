/** Turns the settings and the size of the window into what the stylesheet reads from the root element. */
import { announce, create } from './elements.ts'
import { currentSettings, type Settings, saveSettings, wordsOf } from './settings.ts'

export type Layout = 'narrow' | 'medium' | 'wide'
export type Pane = 'list' | 'toc'

export const PANES: Pane[] = ['list', 'toc']
export const WIDTHS = { least: 12, most: 40 }

const MEDIUM_FROM = 110
const WIDE_FROM = 160
const PROBE_LENGTH = 100

export function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value || least))
}

export const remInPixels = (): number => Number.parseFloat(getComputedStyle(document.documentElement).fontSize)

/** The width in pixels of one character of code. */
export function characterWidth(): number {
  const probe = create('code', { className: 'probe', textContent: '0'.repeat(PROBE_LENGTH) })
  document.documentElement.append(probe)
  const { width } = probe.getBoundingClientRect()
  probe.remove()
  return width / PROBE_LENGTH
}

export function currentLayout(): Layout {
  const { layout } = document.documentElement.dataset
  return layout === 'wide' || layout === 'medium' ? layout : 'narrow'
}

export function placeOf(pane: Pane, layout: Layout, settings: Settings): 'docked' | 'floating' {
  return layout !== 'narrow' && settings[`${layout}-${pane}`] === 'docked' ? 'docked' : 'floating'
}

export function isShown(pane: Pane, layout = currentLayout(), settings = currentSettings()): boolean {
  return wordsOf(settings[`${layout}-shown`]).includes(pane)
}

export function applySettings(): void {
  const settings = currentSettings()
  const { dataset, style } = document.documentElement
  for (const name of ['theme', 'private', 'nodoc', 'collapsed'] as const) dataset[name] = settings[name]
  style.setProperty('--font-scale', String(clamp(Number(settings.fontSize), 12, 24) / 16))

  const character = characterWidth()
  const columns = document.documentElement.clientWidth / character
  const layout = columns >= WIDE_FROM ? 'wide' : columns >= MEDIUM_FROM ? 'medium' : 'narrow'
  dataset.layout = layout
  style.setProperty('--character', String(character / remInPixels()))
  for (const pane of PANES) {
    dataset[pane] = isShown(pane, layout, settings) ? placeOf(pane, layout, settings) : 'hidden'
    const width = settings[`${pane}-width`]
    style.setProperty(`--${pane}-width`, width && `${clamp(Number(width), WIDTHS.least, WIDTHS.most)}rem`)
  }
  announce('yardarm:settings')
}

export function changeSettings(change: Partial<Settings>): void {
  saveSettings(change)
  applySettings()
}
