/** The form is the same for every reader. The script fills it in, and the server never learns what is chosen. */

import type { Child } from 'hono/jsx'
import { SYMBOLS, symbolsHtml } from '../badges.ts'
import { raw } from '../raw.ts'
import { Dialog } from './dialog.tsx'

/** Each value of a setting, and what it is called. */
const THEMES = { system: 'System', light: 'Light', dark: 'Dark' }
const PRIVATES = { shown: 'All', 'with-text': 'With text', hidden: 'None' }
const PLACES = { docked: 'Docked', floating: 'Floating', hidden: 'Hidden' }

export function SettingsDialog({ children }: { children: Child }) {
  return (
    <Dialog id="ui-settings" title="Settings">
      <Choice name="theme" title="Theme" options={THEMES} />
      <label class="setting">
        Font size
        <input type="range" name="fontSize" min="12" max="24" step="1" />
      </label>
      <Choice name="private" title="Private objects" options={PRIVATES} />
      <label class="setting">
        Show nodoc objects
        <input type="checkbox" name="nodoc" />
      </label>
      {(['medium', 'wide'] as const).map((layout) => (
        <fieldset data-for={layout}>
          <legend>In a {layout} window</legend>
          <Choice name={`${layout}-list`} title="LIST" options={PLACES} />
          <Choice name={`${layout}-toc`} title="TOC" options={PLACES} />
        </fieldset>
      ))}
      {children}
      <dl class="readings">
        <dt>Font Size</dt>
        <dd id="ui-font-size" />
        <dt>Mono Chars (code per line)</dt>
        <dd id="ui-mono-chars" />
        <dt>Docked Panes (room for)</dt>
        <dd id="ui-docked-panes" />
      </dl>
      <p class="legend">
        {Array.from(SYMBOLS, ([label, meaning]) => (
          <span>
            <span aria-hidden="true">{raw(symbolsHtml([label]))}</span> {meaning}
          </span>
        ))}
      </p>
      <button type="button" class="button" data-action="keys">
        Keys and search
      </button>
    </Dialog>
  )
}

function Choice({ name, title, options }: { name: string; title: string; options: Record<string, string> }) {
  return (
    <div class="setting" role="radiogroup" aria-label={title}>
      {title}
      <span class="choices">
        {Object.entries(options).map(([value, option]) => (
          <label>
            <input type="radio" name={name} value={value} />
            {option}
          </label>
        ))}
      </span>
    </div>
  )
}
