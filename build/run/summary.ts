/** What the user is told of a release that has been built. */
import type { Registry } from '../../src/model/registry.ts'
import type { Warning } from '../base/problems.ts'
import { counted, report, reportWarnings } from '../base/terminal.ts'

const LOSSES = new Set<Warning['kind']>(['syntax', 'limit'])
const MAX_OTHER_WARNINGS = 20

export function summaryOf({ namespaces }: Registry, milliseconds: number): string {
  const classes = counted(namespaces.length, 'class or module', 'classes and modules')
  const methods = namespaces.reduce((sum, namespace) => sum + namespace.methods.length, 0)
  return `built in ${(milliseconds / 1000).toFixed(1)} s (${classes}, ${counted(methods, 'method')})`
}

/** What left something undocumented is always shown. Slips in comments are shown for a gem that the user named. */
export function reportSome(warnings: Warning[], named: boolean): void {
  const others = warnings.filter(({ kind }) => !LOSSES.has(kind))
  const hidden = new Set(others.slice(named ? MAX_OTHER_WARNINGS : 0))
  reportWarnings(warnings.filter((warning) => !hidden.has(warning)))
  if (named && hidden.size > 0) report(`and ${counted(hidden.size, 'more warning')}, which \`yardarm check\` lists`)
}
