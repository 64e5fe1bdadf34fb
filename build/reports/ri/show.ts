import { spawnSync } from 'node:child_process'
import type { Block } from '../../../src/prose/blocks.ts'
import { showProgress } from '../../base/terminal.ts'
import { typeset } from './typeset.ts'

/** Longer lines are hard to read, however wide the window. */
const WIDEST = 100
/** What a POSIX shell exits with when there is no such command. */
const NOT_FOUND = 127

/** On a terminal: wrapped, coloured, and paged if it is long. In a pipe: plain, with a paragraph on each line. */
export function show(blocks: Block[], { pager }: { pager: boolean }): void {
  const { stdout } = process
  const screen = stdout.isTTY
    ? { columns: Math.min(stdout.columns || 80, WIDEST), colour: stdout.hasColors() }
    : { columns: Number.POSITIVE_INFINITY, colour: false }
  const text = `${typeset(blocks, screen)}\n`
  showProgress('')
  const long = stdout.isTTY && text.split('\n').length > stdout.rows
  if (!(pager && long && page(text))) stdout.write(text)
}

/** False if there is no pager. The command is the user's own, and may have arguments, so a shell reads it. */
function page(text: string): boolean {
  const { RI_PAGER, PAGER, LESS = '' } = process.env
  const command = RI_PAGER || PAGER || (process.platform === 'win32' ? 'more' : 'less')
  const env = { ...process.env, LESS: `${LESS} -R` }
  const { status, pid } = spawnSync(command, { shell: true, input: text, env, stdio: ['pipe', 'inherit', 'ignore'] })
  return pid !== 0 && status !== NOT_FOUND
}
