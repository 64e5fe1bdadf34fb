/** Tells what a method delegates to. Ruby has no types, so the class of a receiver is told from what the gem does say. */
import type { Scope } from '../../src/model/paths.ts'
import { namesIn, parseType } from '../languages/comments/types.ts'
import { coreNamespace } from '../languages/core/core.ts'
import type { DraftMethod, DraftNamespace } from '../resolve/program.ts'
import { followPath, nestingOf, unaliased } from './constants.ts'
import type { Files } from './files.ts'
import { isNamespace, type LinkTarget, type LinkTargets, type Side } from './link-targets.ts'

/** What a receiver is: objects of a class that we can read, something else, or not told yet. */
type Told = Side | 'other' | null

/** What these answer to says nothing of a receiver, which is most often one of them. */
const COMMON_CLASSES = ['Array', 'Hash', 'String', 'IO', 'Enumerable', 'Kernel', 'BasicObject']

/** How many uncommon names tell a class by themselves, and what share of them it must answer to. */
const TELLING_NAMES = 3
const SHARE = 0.9

const isCommon = (name: string): boolean =>
  COMMON_CLASSES.some((path) => coreNamespace(path)?.methods('instance').get(name)?.visibility === 'public')

const squashed = (name: string): string => name.replace(/^.*(?:::|\.)|[@_]/g, '').toLowerCase()

export class Receivers {
  readonly #targets: LinkTargets
  readonly #files: Files
  readonly #told = new Map<string, Told>()

  constructor(targets: LinkTargets, files: Files) {
    this.#targets = targets
    this.#files = files
  }

  /** The method that does the work of one that delegates or forwards. */
  targetOf(method: DraftMethod, owner: DraftNamespace): LinkTarget | undefined {
    const { receiver, name } = method.delegation ?? method.forwards ?? {}
    if (!receiver || !name) return undefined
    const known = method.delegation?.target
    if (known) return this.#targets.get(known)
    const key = `${owner.path} ${method.scope} ${receiver}`
    if (!this.#told.has(key)) {
      const written = this.#written(receiver, { namespace: owner, scope: method.scope }, method.place.file)
      this.#told.set(key, written ?? this.#likeliest(receiver, method.scope, owner))
    }
    const side = this.#told.get(key)
    const target = side && side !== 'other' ? this.#targets.called(side, name) : undefined
    return target?.object === method ? undefined : target
  }

  /** Follows `Quay.current.crane` one call at a time. */
  #written(receiver: string, self: Side, file: string): Told {
    let side: Told = self
    for (const step of receiver.split('.')) {
      if (!side || side === 'other') return null
      side = this.#after(step, side, side === self ? file : null)
    }
    return side
  }

  #after(step: string, side: Side, file: string | null): Told {
    const { namespace, scope } = side
    if (step === 'self') return side
    if (step === 'class') return scope === 'instance' ? { namespace, scope: 'class' } : 'other'
    if (/^(?:::)?[A-Z]/.test(step)) return this.#sideOf(step, namespace.path, 'class')
    const isMaker = scope === 'class' && namespace.kind === 'class' && (step === 'new' || step === 'instance')
    const reader = this.#targets.called(side, step.replace(/^@+/, ''))
    const [returned, ...more] = reader ? classesReturnedBy(reader) : []
    if (reader && returned && more.length === 0) return this.#sideOf(returned, reader.owner.path, 'instance')
    if (isMaker) return { namespace, scope: 'instance' }
    const home = reader?.release === null && reader.object.kind === 'method' ? reader.object.place.file : file
    const made = home && classMadeFor(step, this.#files.text(home) ?? '')
    return made ? this.#sideOf(made, (reader?.owner ?? namespace).path, 'instance') : null
  }

  #sideOf(constant: string, from: string, scope: Scope): Told {
    const { entry, missing } = followPath(constant, from, this.#targets)
    const found = entry && missing.length === 0 ? unaliased(entry, this.#targets) : null
    return found && isNamespace(found) && found.object.path !== 'Object' ? { namespace: found.owner, scope } : 'other'
  }

  /** The class that answers to the names that go to this receiver, if they are many or it goes by the receiver's name. */
  #likeliest(receiver: string, scope: Scope, owner: DraftNamespace): Told {
    const sent = owner.methods.flatMap((method) => {
      const call = method.delegation ?? method.forwards
      return call?.receiver === receiver && method.scope === scope ? [call.name] : []
    })
    const names = [...new Set(sent)].filter((name) => !isCommon(name))
    const answering = new Set(names.flatMap((name) => this.#targets.answering(name, owner.path)))
    const answers = (namespace: Side['namespace']): LinkTarget[] =>
      names.flatMap((name) => this.#targets.called({ namespace, scope: 'instance' }, name) ?? [])
    const named = [...answering].filter(
      (each) => goesBy(each.path, receiver, names.length) && answers(each).length >= names.length / 2,
    )
    const isTold = (found: LinkTarget[]): boolean =>
      found.length >= SHARE * names.length && found.filter(isWritten).length >= TELLING_NAMES
    const candidates =
      named.length > 0 ? nearest(named, owner.path) : [...answering].filter((each) => isTold(answers(each)))
    const paths = new Set(candidates.map(({ path }) => path))
    const [root, ...others] = candidates.filter(({ path, instanceChain }) =>
      instanceChain.every((ancestor) => ancestor.path === path || !paths.has(ancestor.path)),
    )
    return root && others.length === 0 ? { namespace: root, scope: 'instance' } : null
  }
}

/** As a signature or a `@return` names them. The comment is taken as written, for it may not have been read yet. */
function classesReturnedBy({ object }: LinkTarget): string[] {
  if (object.kind !== 'method') return []
  if ('signatures' in object) return object.signatures.flatMap(({ returns }) => returns)
  const tagged = object.comments.flatMap(({ text }) => /^\s*@returns? +\[(.*?)\]/m.exec(text)?.[1] ?? [])
  return object.types[0]?.returns ?? tagged.flatMap((types) => namesIn(parseType(types)))
}

/** What is generated under the same names is likely to be another delegation. */
const isWritten = ({ object }: LinkTarget): boolean => object.kind === 'method' && object.madeBy === null

/** `dataset` is a Dataset. With more than one name to go by, `builder` is a RackBuilder and `config` a Configuration. */
function goesBy(path: string, receiver: string, evidence: number): boolean {
  const [name, word] = [squashed(path), squashed(receiver)]
  return name === word || (evidence > 1 && word.length > 3 && (name.endsWith(word) || name.startsWith(word)))
}

function nearest<T extends { path: string }>(namespaces: T[], from: string): T[] {
  const within = (outer: string): T[] => namespaces.filter(({ path }) => path.startsWith(`${outer}::`))
  return (
    nestingOf(from)
      .map(within)
      .find((found) => found.length > 0) ?? namespaces
  )
}

/** The one class that a file puts in `@crane`, or makes first thing in `def crane`. A literal is one of Ruby's. */
function classMadeFor(receiver: string, source: string): string | null {
  const name = /^@{0,2}(\w+)$/.exec(receiver)?.[1]
  if (!name) return null
  const given = new RegExp(`(?:@_?${name} +(?:\\|\\|)?= +|def (?:self\\.)?${name}\\n +)(?!nil\\b|@)(\\S+)`, 'g')
  const classOf = (value = ''): string | null =>
    /^[[{"']/.test(value) ? 'Object' : (/^([:A-Z][\w:]*)\.new\b/.exec(value)?.[1] ?? null)
  const [first = null, ...others] = new Set(Array.from(source.matchAll(given), ([, value]) => classOf(value)))
  return others.length === 0 ? first : null
}
