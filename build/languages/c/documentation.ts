/** Finds the comment for each definition, in the places where RDoc has taught authors to write it. */
import { constantPath, splitConstantPath } from '../../../src/model/paths.ts'
import type { Passage } from './comments.ts'
import type { Definition, DefinitionOf } from './definition.ts'
import type { Unit } from './unit.ts'
import type { CallSite } from './values.ts'

type Member = DefinitionOf<'method' | 'attribute' | 'alias'>

const FAMILIES = { class: 'namespace', module: 'namespace', const: 'const', method: 'method', attr: 'method' }

export class Documentation {
  readonly #named = new Map<string, Passage[]>()
  /** For a passage that stands above a method's function, the names of the methods that it is meant for. */
  readonly #claims = new Map<Passage, Set<string>>()
  readonly #used = new Set<Passage>()

  constructor(units: Unit[], definitions: Definition[]) {
    for (const passage of units.flatMap(({ comments }) => comments.named)) {
      for (const { kind, name } of passage.subjects) {
        const key = `${FAMILIES[kind]} ${name}`
        this.#named.set(key, this.#named.get(key) ?? [])
        this.#named.get(key)?.push(passage)
      }
    }
    for (const method of definitions.filter((definition) => definition.kind === 'method')) {
      const passage = aboveFunction(method)
      if (passage) this.#claims.set(passage, (this.#claims.get(passage) ?? new Set()).add(method.name))
    }
  }

  ofNamespace({ path, site }: DefinitionOf<'class' | 'module'>): Passage | undefined {
    const { name } = splitConstantPath(path)
    const named = this.#find('namespace', endingsOf(path), site)
    const init = site.unit.functions.find((each) => each.name.toLowerCase() === `init_${name.toLowerCase()}`)
    return this.#use(named ?? unnamed(aboveCall(site)) ?? unnamed(init && site.unit.comments.above(init.start)))
  }

  ofConstant({ owner, name, site }: DefinitionOf<'constant'>): Passage | undefined {
    return this.#use(this.#find('const', endingsOf(constantPath(owner, name)), site) ?? unnamed(aboveCall(site)))
  }

  ofMember(member: Member): Passage | undefined {
    const names = namesOf(member)
    const own = member.kind === 'method' ? aboveFunction(member) : undefined
    // The comment above a struct is about the struct.
    const beside = member.kind === 'attribute' && member.ofRecord ? undefined : aboveCall(member.site)
    const note = unnamed(beside)
    const noteText = note?.comment.text ?? ''
    const isFree = (passage: Passage): boolean => !this.#claims.get(passage)?.has(member.name)

    const bestFirst = [
      [own, beside].find((passage) => passage?.subjects.some(({ name }) => names.includes(name))),
      this.#find('method', own ? names.filter(isQualified) : names, member.site, isFree),
      noteText.includes('call-seq:') ? note : unnamed(own),
      this.#find('method', names, member.site, isFree),
      // A few words above a run of definitions are a heading, such as "Class methods".
      member.kind === 'attribute' || /[.:@]/.test(noteText) ? note : undefined,
      own?.subjects.every(({ kind }) => kind === 'method') ? own : undefined,
    ]
    return this.#use(bestFirst.find((passage) => passage !== undefined))
  }

  /** The passages that no definition took: they describe what is made in ways that cannot be followed. */
  unused(): Passage[] {
    return [...new Set([...this.#named.values()].flat())].filter((passage) => !this.#used.has(passage))
  }

  /** The names go from the most to the least exact. A path counts in any file, a bare name only in its own. */
  #find(family: string, names: string[], site: CallSite, accepts = (_: Passage): boolean => true): Passage | undefined {
    const isHere = ({ comment }: Passage): boolean => comment.file === site.unit.file
    for (const name of names) {
      const all = this.#named.get(`${family} ${name}`) ?? []
      const found = name === names[0] || isQualified(name) ? all : all.filter(isHere).filter(accepts)
      const beside = found.find((passage) => isHere(passage) && passage.before === site.start)
      const passage = beside ?? found.find(({ comment }) => comment.text.trim() !== '') ?? found[0]
      if (passage) return passage
    }
    return undefined
  }

  #use(passage: Passage | undefined): Passage | undefined {
    if (passage) this.#used.add(passage)
    return passage
  }
}

const isQualified = (name: string): boolean => /\w(?:::|[.#])./.test(name)
const unnamed = (passage: Passage | undefined): Passage | undefined => (passage?.subjects.length ? undefined : passage)

function aboveFunction({ implementation }: DefinitionOf<'method'>): Passage | undefined {
  return implementation?.unit.comments.above(implementation.start)
}

function aboveCall({ unit, start, place }: CallSite): Passage | undefined {
  const passage = unit.comments.above(start)
  return passage && (passage.subjects.length > 0 || passage.endLine + 1 >= place.line) ? passage : undefined
}

/** `A::B::C`, `B::C` and `C`. */
function endingsOf(path: string): string[] {
  return path.split('::').map((_, index, names) => names.slice(index).join('::'))
}

/** Every way in which a `Document-method` or `Document-attr` line may name it. */
export function namesOf({ kind, owner, scope, name }: Member): string[] {
  const own = kind === 'attribute' ? [name, name.replace(/=$/, '')] : [name]
  const marks = scope === 'class' ? ['.', '::'] : ['#']
  const marked = own.flatMap((each) => marks.map((mark) => mark + each))
  if (name === 'initialize') marked.push('.new', '::new')
  const qualified = endingsOf(owner).flatMap((ending) => marked.map((each) => ending + each))
  return [...qualified, ...marked, ...own, ...(name === 'initialize' ? ['new'] : [])]
}
