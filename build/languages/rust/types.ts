/** The Ruby types that magnus converts Rust's to, in RBS's notation. */
import type { TypeText } from '../declaration.ts'
import { enclosed, joinTexts } from '../rbs/signature.ts'
import { child, namedChildren, type SyntaxNode } from '../syntax/parser.ts'
import { type Crate, type Item, segmentsOf, textOf } from './crate.ts'

const CLASSES: [RegExp, string][] = [
  [/^(?:[iu](?:8|16|32|64|128|size)|Integer|Fixnum|RBignum)$/, 'Integer'],
  [/^(?:f32|f64|Float|RFloat|Flonum)$/, 'Float'],
  [/^(?:String|str|char|RString|PathBuf|Path|Bytes|Cow)$/, 'String'],
  [/^(?:Symbol|StaticSymbol)$/, 'Symbol'],
  [/^(?:RArray|Vec|TypedArray)$/, 'Array'],
  [/^(?:RHash|HashMap|BTreeMap)$/, 'Hash'],
  [/^(?:Time|SystemTime)$/, 'Time'],
]
/** magnus's name for one of Ruby's classes, with or without an `R` before it. */
const SAME_NAME =
  /^(?:R(?=Class|Module|Regexp|File|Struct|Rational|Complex)|(?=Proc$|Range$|Enumerator$|Exception$))(\w+)$/
/** These stand for their first argument. Crates have their own aliases of `Result`. */
const WRAPPER = /Result$|^(?:Obj|Opaque|Box|Rc|Arc|BoxValue)$/

export const UNTYPED: TypeText = ['untyped']

const nameOf = ({ source, node }: Item): string => textOf(source, child(node, 'name'))

/** The class that a struct is to Ruby, by `#[magnus::wrap(class = "A")]`, or by yard-rustdoc's `@rename`. */
export function classOf({ attributes, comment }: Item): string | undefined {
  return (/\bclass\s*=\s*"(?:::)?([\w:]+)"/.exec(attributes) ?? /^ *@rename ([\w:]+)/m.exec(comment?.text ?? ''))?.[1]
}

export function wrappedClass(type: string, crate: Crate, from: Item): string | undefined {
  const named = crate.types.filter((item) => nameOf(item) === (type === 'Self' ? from.holder : type))
  const found = named.find(({ source }) => source === from.source) ?? named[0]
  return found && classOf(found)
}

/** `from` is the function in whose signature it stands. */
export function rubyType(node: SyntaxNode | undefined, crate: Crate, from: Item): TypeText {
  const inner = (type: SyntaxNode | undefined): TypeText => rubyType(type, crate, from)
  if (!node || node.type === 'unit_type') return ['nil']
  if (node.type === 'reference_type') return inner(child(node, 'type'))
  if (node.type === 'array_type') return [{ type: 'Array' }, '[', ...inner(child(node, 'element')), ']']
  if (node.type === 'tuple_type') return ['[', ...joinTexts(namedChildren(node).map(inner), ', '), ']']

  const name = segmentsOf(textOf(from.source, node)).at(-1) ?? ''
  const given = namedChildren(child(node, 'type_arguments')).filter(({ type }) => type !== 'lifetime')
  const args = given.map(inner)
  const [first = UNTYPED] = args
  if (name === 'bool') return ['bool']
  if (name === 'Option') return first === UNTYPED ? first : [...enclosed(first), '?']
  const wrapped = wrappedClass(name, crate, from)
  if (wrapped) return [{ type: wrapped }]
  if (WRAPPER.test(name)) return first

  const type = CLASSES.find(([pattern]) => pattern.test(name))?.[1] ?? SAME_NAME.exec(name)?.[1]
  const isFilled = (type === 'Array' || type === 'Hash') && args.length > 0
  return type ? [{ type }, ...(isFilled ? ['[', ...joinTexts(args.slice(0, 2), ', '), ']'] : [])] : UNTYPED
}
