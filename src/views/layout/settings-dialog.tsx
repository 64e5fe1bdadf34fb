/** The form is the same for every reader. The script fills it in, and the server never learns what is chosen. */

import type { Child } from 'hono/jsx'
import { escapeHtml, type Html, joinHtml, safe } from '../../model/html.ts'
import { SYMBOLS, symbolsHtml } from '../badges.ts'
import { raw } from '../raw.ts'
import { Dialog } from './dialog.tsx'

/** Each value of a setting, and what it is called. */
const THEMES = { system: 'System', light: 'Light', dark: 'Dark' }
const PRIVATES = { shown: 'All', 'with-text': 'With text', hidden: 'None' }
const PLACES = { docked: 'Docked', floating: 'Floating', hidden: 'Hidden' }

function choiceHtml(name: string, title: string, options: Record<string, string>): Html {
  const radios = Object.entries(options).map(
    ([value, option]) =>
      safe`<label><input type="radio" name="${escapeHtml(name)}" value="${escapeHtml(value)}"/>${escapeHtml(option)}</label>`,
  )
  return safe`<div class="setting" role="radiogroup" aria-label="${escapeHtml(title)}">${escapeHtml(title)}<span class="choices">${joinHtml(radios)}</span></div>`
}

function panesHtml(layout: 'medium' | 'wide'): Html {
  const choices = [choiceHtml(`${layout}-list`, 'LIST', PLACES), choiceHtml(`${layout}-toc`, 'TOC', PLACES)]
  return safe`<fieldset data-for="${escapeHtml(layout)}"><legend>In a ${escapeHtml(layout)} window</legend>${joinHtml(choices)}</fieldset>`
}

/** These two are the same on every page, and so are made once. */
const CHOICES = joinHtml([
  choiceHtml('theme', 'Theme', THEMES),
  safe`<label class="setting">Font size<input type="range" name="fontSize" min="12" max="24" step="1"/></label>`,
  choiceHtml('private', 'Private objects', PRIVATES),
  safe`<label class="setting">Show nodoc objects<input type="checkbox" name="nodoc"/></label>`,
  panesHtml('medium'),
  panesHtml('wide'),
])

const LEGEND = joinHtml(
  Array.from(
    SYMBOLS,
    ([label, meaning]) =>
      safe`<span><span aria-hidden="true">${symbolsHtml([label])}</span> ${escapeHtml(meaning)}</span>`,
  ),
)

export function SettingsDialog({ children }: { children: Child }) {
  return (
    <Dialog id="ui-settings" title="Settings">
      {raw(CHOICES)}
      {children}
      <dl class="readings">
        <dt>Font Size</dt>
        <dd id="ui-font-size" />
        <dt>Mono Chars (code per line)</dt>
        <dd id="ui-mono-chars" />
        <dt>Docked Panes (room for)</dt>
        <dd id="ui-docked-panes" />
      </dl>
      <p class="legend">{raw(LEGEND)}</p>
      <button type="button" class="button" data-action="keys">
        Keys and search
      </button>
    </Dialog>
  )
}
