import { escapeHtml, type Html, joinHtml, safe } from '../../model/html.ts'
import { raw } from '../raw.ts'
import { Dialog } from './dialog.tsx'

type Hint = [typed: string[], does: string]

const KEYS: Hint[] = [
  [['/', 'Ctrl Alt S'], 'Search the list'],
  [['Esc'], 'Empty the search box'],
  [['↑', '↓', '←', '→'], 'Move through results and trees'],
  [['Enter'], 'Open one'],
  [['a', 'z', '['], 'In the method list, jump to that initial'],
  [['Ctrl Alt C'], 'Show Classes'],
  [['Ctrl Alt M'], 'Show Methods'],
  [['Ctrl Alt D'], 'Show Docs'],
  [['Ctrl Alt I'], 'Go to the index'],
  [['Ctrl Alt L'], 'Show or hide LIST'],
  [['Ctrl Alt T'], 'Show or hide TOC'],
  [['?'], 'List the keys'],
]

const QUERIES: Hint[] = [
  [['Find'], 'Names that start with it'],
  [['.find', '#find'], 'Class or instance methods'],
  [['Store::find'], 'Inside a namespace'],
  [['Cart#total'], 'What a class has or inherits'],
  [['returns:String'], 'By type; also takes: and raises:'],
]

function hintsHtml(hints: Hint[]): Html {
  const rows = hints.map(([typed, does]) => {
    const keys = joinHtml(typed.map((text) => safe`<kbd>${escapeHtml(text)}</kbd>`))
    return safe`<div><dt>${keys}</dt><dd>${escapeHtml(does)}</dd></div>`
  })
  return safe`<dl class="keys">${joinHtml(rows)}</dl>`
}

/** The same on every page, and so made once. */
const HINTS = safe`${hintsHtml(KEYS)}<h3>In the search box</h3>${hintsHtml(QUERIES)}`

export function KeysDialog() {
  return (
    <Dialog id="ui-keys" title="Keys and search">
      {raw(HINTS)}
    </Dialog>
  )
}
