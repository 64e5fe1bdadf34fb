/**
 * Follows the conditionals of one file. Most depend on the machine that compiles it, and all their branches are kept:
 * a method that exists on some platform is documented.
 */
import { type Macro, readMacro } from './macros.ts'
import { type CToken, nesting } from './tokens.ts'

export interface Preprocessed {
  /** Without comments and directives. */
  code: CToken[]
  comments: CToken[]
  macros: Macro[]
  /** The names of the files that it includes, without their folders. */
  includes: Set<string>
}

/** Null where only the compiler can tell. */
type Truth = boolean | null

interface Branch {
  state: 'certain' | 'possible' | 'dormant' | 'dead'
  /** What is known of whether an earlier branch of the same conditional is taken. */
  settled: Truth
  /** True if an earlier branch left a bracket open or closed one, which this one must not do again. */
  lopsided: boolean
  start: number
  depth: number
}

const STATES: Branch['state'][] = ['certain', 'possible', 'dormant', 'dead']
/** Switches that only a gem's own developers turn on. */
const DEVELOPMENT = /(?:^|_)(?:DEBUG|TEST)(?:_|$)/

/** `include` gives the code of a file that is included between brackets, as a list is. */
export function preprocess(tokens: CToken[], include: (name: string, at: number) => CToken[]): Preprocessed {
  const result: Preprocessed = { code: [], comments: [], macros: [], includes: new Set() }
  const defined = new Map<string, Truth>()
  const branches: Branch[] = []
  const state = (): Branch['state'] => branches.at(-1)?.state ?? 'certain'
  let depth = 0

  function enter(condition: string, earlier: Pick<Branch, 'settled' | 'lopsided'>): void {
    const truth = evaluate(condition, defined)
    let own: Branch['state'] = truth && earlier.settled === false ? 'certain' : 'possible'
    if (earlier.settled || truth === false) own = condition === '0' ? 'dormant' : 'dead'
    if (STATES.indexOf(state()) > STATES.indexOf(own)) own = state()
    branches.push({ ...earlier, state: own, settled: some([earlier.settled, truth]), start: result.code.length, depth })
  }

  function leave(): Branch | undefined {
    const branch = branches.pop()
    if (!branch || branch.depth === depth) return branch
    if (!branch.lopsided && branch.state !== 'dormant') return { ...branch, lopsided: true }
    result.code.length = branch.start
    depth = branch.depth
    return branch
  }

  function bringIn(file: string, at: number): void {
    result.includes.add(file)
    if (depth === 0 || state() === 'dead') return
    for (const token of include(file, at)) result.code.push(state() === 'dormant' ? { ...token, dormant: true } : token)
  }

  function follow([name, ...line]: CToken[]): void {
    const directive = name?.text ?? ''
    const rest = line.map(({ text }) => text).join(' ')
    const condition = directive.endsWith('def') ? `${directive.endsWith('ndef') ? '! ' : ''}defined ${rest}` : rest
    if (directive.startsWith('if')) enter(condition, { settled: false, lopsided: false })
    else if (directive === 'include') bringIn(rest.slice(1, -1).split('/').at(-1) ?? '', name?.start ?? 0)
    else if (directive === 'endif') leave()
    else if (directive.startsWith('el')) {
      const earlier = leave()
      if (earlier) enter(directive === 'else' ? '1' : condition, earlier)
    } else if ((directive === 'define' || directive === 'undef') && ['certain', 'possible'].includes(state())) {
      const macro = directive === 'define' ? readMacro(line) : null
      defined.set(line[0]?.text ?? '', state() === 'certain' ? directive === 'define' : null)
      if (macro) result.macros.push(macro)
    }
  }

  let directive: CToken[] | null = null
  for (const token of tokens) {
    if (directive && token.first) {
      follow(directive)
      directive = null
    }
    if (token.first && token.text === '#') directive = []
    else if (directive && token.kind !== 'comment') directive.push(token)
    else if (directive || state() === 'dead') continue
    else if (token.kind === 'comment') result.comments.push(token)
    else {
      result.code.push(state() === 'dormant' ? { ...token, dormant: true } : token)
      depth += nesting(token)
    }
  }
  if (directive) follow(directive)
  return result
}

/** Understands numbers and `defined`, joined by `!`, `&&` and `||` without grouping. */
function evaluate(condition: string, defined: Map<string, Truth>): Truth {
  const plain = condition.replace(/defined \( (\w+) \)/g, 'defined $1').replace(/^\( (\w+) \)$/, '$1')
  if (plain.includes('(')) return null
  const term = (text: string): Truth => {
    const [, negated, asks, name = ''] = /^(! )?(defined )?(\w+)$/.exec(text) ?? []
    let truth = defined.get(name)
    if (truth === undefined) truth = DEVELOPMENT.test(name) ? false : null
    if (truth && !asks) truth = null
    if (/^\d+$/.test(name)) truth = Number(name) !== 0
    return negated ? not(truth) : truth
  }
  return some(plain.split(' || ').map((all) => not(some(all.split(' && ').map((text) => not(term(text)))))))
}

const not = (truth: Truth): Truth => (truth === null ? null : !truth)
const some = (truths: Truth[]): Truth => truths.includes(true) || (truths.includes(null) ? null : false)
