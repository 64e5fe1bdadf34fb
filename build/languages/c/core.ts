/** The variables that Ruby's headers declare. */
import { namespaceAt, UNKNOWN, type Value } from './values.ts'

/** These are `rb_c`, `rb_m` or `rb_e` followed by the name of the class or module. */
const REGULAR = new Set(
  `cArray cBasicObject cBinding cClass cComplex cDir cEncoding cEnumerator cFalseClass cFile cFloat cHash cIO cInteger
   cMethod cModule cNilClass cNumeric cObject cProc cRactor cRandom cRange cRational cRefinement cRegexp cSet cString
   cStruct cSymbol cThread cTime cTrueClass cUnboundMethod
   mComparable mEnumerable mErrno mFileTest mGC mKernel mMath mProcess
   eEOFError eEncodingError eException eFloatDomainError eFrozenError eIOError eIndexError eInterrupt eKeyError
   eLoadError eLocalJumpError eNameError eNoMatchingPatternError eNoMatchingPatternKeyError eNoMethodError eRangeError
   eRegexpError eRuntimeError eScriptError eSecurityError eStandardError eStopIteration eSyntaxError eSystemCallError
   eSystemExit eThreadError eTypeError`.split(/\s+/),
)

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

export function coreValue(variable: string): Value {
  if (/^Q(?:nil|true|false)$/.test(variable)) return { kind: 'literal', text: variable.slice(1) }
  const key = variable.startsWith('rb_') ? variable.slice(3) : ''
  const path = REGULAR.has(key) ? key.slice(1) : IRREGULAR.get(key)
  return path ? { ...namespaceAt(path), core: key.startsWith('m') ? 'module' : 'class' } : UNKNOWN
}
