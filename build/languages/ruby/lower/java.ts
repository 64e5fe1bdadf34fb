import { child, type SyntaxNode } from '../../syntax/parser.ts'
import type { Of } from '../code.ts'
import type { Lowering } from './lowering.ts'

/** JRuby gives the first five as methods of Kernel, and any package below `Java`. */
const PACKAGE = /^(?:(?:Java(?:::|\.))(?=[a-z])|(?=(?:java|javax|javafx|org|com)\W))([a-z]\w*(?:(?:::|\.)[a-z]\w*)+)$/

/** `java.util.List` and `java::util::List` are the constant `Java::JavaUtil::List`, as JRuby names it. */
export function javaClass(node: SyntaxNode, lowering: Lowering): Of<'constant'> | undefined {
  const [scope, name] = [child(node, 'scope') ?? child(node, 'receiver'), child(node, 'name') ?? child(node, 'method')]
  if (scope?.type !== 'call' || name?.type !== 'constant' || child(node, 'arguments')) return undefined
  const words = PACKAGE.exec(lowering.textOf(scope))?.[1]?.match(/\w+/g)
  if (!words) return undefined
  const module = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('')
  const java = { type: 'constant', scope: 'top', name: 'Java' } as const
  return { type: 'constant', scope: { type: 'constant', scope: java, name: module }, name: lowering.textOf(name) }
}
