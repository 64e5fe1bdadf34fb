/** All that is said to the terminal passes through here, since much of it quotes a gem. */
import type { Warning } from './problems.ts'

/** Control characters but tab and line feed, and the marks that reorder text. */
export const UNPRINTABLE = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu
const CLEAR_LINE = '\r\x1b[K'

export function printable(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(UNPRINTABLE, '\ufffd')
}

/** Writes a result to standard output, with a line break. */
export function print(text: string): void {
  showProgress('')
  process.stdout.write(`${printable(text)}\n`)
}

/** Writes a line to standard error. */
export function report(text: string): void {
  showProgress('')
  process.stderr.write(`${printable(text)}\n`)
}

/** `file:line: message`, always on one line. */
export function formatWarning({ file, line, message }: Warning): string {
  return `${file}:${line}: ${message}`.replaceAll('\n', ' ')
}

export function reportWarnings(warnings: Warning[]): void {
  if (warnings.length > 0) report(warnings.map(formatWarning).join('\n'))
}

/** Shows a line that the next one replaces. A log gets none of these. */
export function showProgress(text: string): void {
  const { isTTY, columns } = process.stderr
  if (!isTTY || process.env.TERM === 'dumb') return
  process.stderr.write(CLEAR_LINE + printable(text).slice(0, (columns || 80) - 1))
}

/** Groups the digits by hand, since Intl is slow to start. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? noun : plural}`
}
