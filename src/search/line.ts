/** Cuts a pasted line down to the names in it that can be looked up. It may be unfinished, so it is not parsed. */

/** Ruby takes what is not ASCII for letters. Unicode's classes would cost a cold request a millisecond each. */
const CHAIN = /^(?:::)?[A-Za-z_\u00aa-\uffff][\w\u00aa-\uffff]*[?!]?(?:(?:::|[#.])[\w\u00aa-\uffff]+[?!]?)*/

const FRAME = /(?:([\w-]+)\.\w+:\d+:|^)in [`']([^']+)'/
const NESTING = /^(?:(?:block|rescue|ensure)(?: \(\d+ levels\))? in )+/
const BODY = /^<(?:class|module):(.+)>$/

const STRING = /(?<![\w#.])(?:"[^"]*"?|'[^']*'?)/g
const BRACKETS = /\([^()]*\)|\{[^{}]*\}|(?<![#.:]|^)\[[^[\]]*\]|^\[[^[\]]*\](?=\.)/g
/** What is left of a string, and of brackets with all that they held. */
const QUOTED = '"'
const BRACKETED = '§'

/** The words before the part of a line that says something. */
const OPENINGS = [
  /^<%=? ?/,
  /^(?:if|unless|elsif|while|until|return|def|puts|pp?) (?=\S*[._(§])/,
  /^(?:include|extend|prepend|raise|rescue|using|class \S+ <|class|module) (?=[A-Z:])/,
  /^[@$]*\w+(?:, ?[@$]*\w+)* (?:\|\|)?= (?=[A-Za-z_@$:"§])/,
  // In an expectation it is the matcher that one looks up.
  /^.*\.(?:to|not_to|to_not|should|should_not) (?=[a-z])/,
  /^!(?=[\w@])/,
  /^[@$]+(?=[a-z_])/i,
]

/** A literal as a receiver is read as a variable that is named after its class. */
const LITERALS: [literal: RegExp, variable: string][] = [
  [/^["']/, 'string'],
  [/^\[/, 'array'],
  [/^\{/, 'hash'],
  [/^:\w/, 'symbol'],
  [/^\(.*\.\./, 'range'],
  [/^\d+\.\d/, 'float'],
  [/^\d/, 'integer'],
]
const LITERAL_RECEIVER = /^(?:["§]|:\w+|\d[\d_]*(?:\.\d+)?)(?=\.[a-z_]{2})/

/** Tells `render json: post` from `getting started`. */
const ARGUMENTS = /^§|^ (?:[^a-z]|do\b|\w+(?:[:,§]|\.\w))/

/** `posts = @user.posts.where(draft: true)` gives `user.posts.where`. What is no line of Ruby is left as it is. */
export function namesInLine(text: string): string {
  const frame = namesInFrame(text)
  if (frame) return frame

  const spaced = text.replace(/ # ?=>.*/, '').replace(/ ?(?:(::)|&?(\.)|(#)) ?/g, '$1$2$3')
  const line = withoutOpening(withoutContents(spaced))
  const variable = LITERALS.find(([literal]) => literal.test(spaced.replace(/^\S+ = /, '')))?.[1] ?? 'self'
  const calls = line.replace(LITERAL_RECEIVER, variable).replace(/(?: ?§)+(?=\.)/g, '')
  const [chain] = CHAIN.exec(calls) ?? []
  if (!chain) return /^[#.]\w/.test(spaced) ? (line.split(/[ §]/)[0] ?? line) : spaced

  const rest = calls.slice(chain.length)
  if (/^ (?:\|\|)?= /.test(rest) && !/(?:^|::)[A-Z]\w*$/.test(chain)) return `${chain}=`
  if (rest === '' || rest.startsWith(',')) return chain
  const isWord = /^[A-Za-z\u00aa-\uffff]+$/.test(chain)
  const isTitle = isWord && /^[A-Z]/.test(chain) && /^ (?!do\b)\w/.test(rest)
  if (!isTitle && (ARGUMENTS.test(rest) || (!isWord && rest.startsWith(' ')))) return chain
  // What follows is part of the name, as in `Base#[]`, `name=` and `Record::`, or else the line is words.
  return /["§]/.test(calls) ? (rest.includes(' ') ? spaced : calls.replace(/["§]/g, '')) : calls
}

export const isFrame = (text: string): boolean => FRAME.test(text)

/** Before Ruby 3.4 a backtrace names no class, but its file is most likely named after one. */
function namesInFrame(text: string): string | null {
  const [, file, label] = FRAME.exec(text) ?? []
  if (!label) return null
  const name = label.replace(NESTING, '').replace(BODY, '$1')
  return file && /^[a-z_]/.test(name) ? `${file.replaceAll('-', '_')}.${name}` : name
}

function withoutContents(line: string): string {
  let shorter = line.replace(STRING, QUOTED)
  for (let longer = ''; longer !== shorter; ) {
    longer = shorter
    shorter = longer.replace(BRACKETS, BRACKETED)
  }
  return shorter.replace(/(?<=[\w?!])[({].*/, BRACKETED)
}

function withoutOpening(line: string): string {
  return OPENINGS.reduce((rest, opening) => rest.replace(opening, ''), line)
}
