/** The variables that Ruby's headers declare. */
import { coreNamespace } from '../core/core.ts'
import { namespaceAt, UNKNOWN, type Value } from './values.ts'

/** The others are `rb_c`, `rb_m` or `rb_e` followed by the name of the class or module. */
const IRREGULAR = new Map([
  ['cBignum', 'Integer'],
  ['cData', 'Object'],
  ['cFixnum', 'Integer'],
  ['cIOBuffer', 'IO::Buffer'],
  ['cMatch', 'MatchData'],
  ['cStat', 'File::Stat'],
  ['mWaitReadable', 'IO::WaitReadable'],
  ['mWaitWritable', 'IO::WaitWritable'],
  ['eArgError', 'ArgumentError'],
  ['eEncCompatError', 'Encoding::CompatibilityError'],
  ['eFatal', 'Exception'],
  ['eIOTimeoutError', 'IO::TimeoutError'],
  ['eMathDomainError', 'Math::DomainError'],
  ['eNoMemError', 'NoMemoryError'],
  ['eNotImpError', 'NotImplementedError'],
  ['eSignal', 'SignalException'],
  ['eSysStackError', 'SystemStackError'],
  ['eZeroDivError', 'ZeroDivisionError'],
])

function regularPath(key: string): string | undefined {
  const namespace = /^[cme]/.test(key) ? coreNamespace(key.slice(1)) : undefined
  return namespace?.require === null && (namespace.kind === 'module') === key.startsWith('m')
    ? namespace.path
    : undefined
}

export function coreValue(variable: string): Value {
  if (/^Q(?:nil|true|false)$/.test(variable)) return { kind: 'literal', text: variable.slice(1) }
  const key = variable.startsWith('rb_') ? variable.slice(3) : ''
  const path = IRREGULAR.get(key) ?? regularPath(key)
  return path ? { ...namespaceAt(path), core: key.startsWith('m') ? 'module' : 'class' } : UNKNOWN
}
