/** What a reader has chosen. It lives on the root element, which both scripts and the stylesheet can read. */
import { recallForSite, rememberForSite } from './storage.ts'

const DEFAULTS = {
  theme: 'system',
  fontSize: '16',
  private: 'with-text',
  nodoc: 'hidden',
  /** The parts of a page that are collapsed, with spaces between. */
  collapsed: 'relationships',
  /** In rem. Until the reader sets one, the stylesheet fits it to the window. */
  'list-width': '',
  'toc-width': '',
  'medium-list': 'docked',
  'medium-toc': 'floating',
  'wide-list': 'docked',
  'wide-toc': 'docked',
  /** The panes that show in each layout. */
  'narrow-shown': '',
  'medium-shown': 'list',
  'wide-shown': 'list toc',
}

export type Settings = typeof DEFAULTS

function parse(text: string | null | undefined): Settings {
  return { ...DEFAULTS, ...Object.fromEntries(new URLSearchParams(text ?? '')) }
}

/** Only what differs from the defaults, since the cookie goes with every request. */
function serialise(settings: Settings): string {
  const defaults = new Map(Object.entries(DEFAULTS))
  const chosen = Object.entries(settings).filter(([name, value]) => defaults.has(name) && defaults.get(name) !== value)
  return new URLSearchParams(chosen).toString()
}

export const currentSettings = (): Settings => parse(document.documentElement.dataset.settings)

export function loadSettings(): void {
  document.documentElement.dataset.settings = recallForSite() ?? ''
}

/** A narrow window always opens on the page itself, with no pane over it. */
export function saveSettings(change: Partial<Settings>): void {
  const settings = { ...currentSettings(), ...change }
  document.documentElement.dataset.settings = serialise(settings)
  rememberForSite(serialise({ ...settings, 'narrow-shown': '' }))
}

export const wordsOf = (setting: string): string[] => setting.split(' ').filter(Boolean)
