/** All the C files of a gem as the linker sees them: a static name stays in its file, and any other is shared. */
import { posix } from 'node:path'
import { CONVERTING, DEFINING, FINDING } from './api.ts'
import type { Macro } from './macros.ts'
import { type Layout, layoutsIn } from './tables.ts'
import type { CToken } from './tokens.ts'
import type { CFunction, Unit } from './unit.ts'
import type { Table } from './values.ts'

export class Extension {
  /** The names of the functions and macros that may define something or find a class, however indirectly. */
  readonly relevant: Set<string>
  readonly #functions = new Map<string, CFunction[]>()
  readonly #macros = new Map<string, { unit: Unit; macro: Macro }[]>()
  readonly #users = new Map<string, string[]>()
  readonly #units: Unit[]
  readonly #layouts = new Map<Unit, Layout[]>()

  constructor(units: Unit[]) {
    this.#units = units
    for (const unit of units) {
      for (const each of unit.functions) append(this.#functions, each.name, each)
      for (const macro of unit.macros) append(this.#macros, macro.name, { unit, macro })
    }
    const known = (word: string): boolean => this.#functions.has(word) || this.#macros.has(word) || isApi(word)
    for (const { name, body } of units.flatMap(({ functions, macros }) => [...functions, ...macros])) {
      const used = body.filter(({ kind, text }, at) => kind === 'word' && known(text) && this.#isUse(body, at))
      for (const word of new Set(used.map(({ text }) => text))) append(this.#users, word, name)
    }
    this.relevant = this.#withUsers([...DEFINING.keys(), ...FINDING.keys()])
  }

  /** A static function of another file is the last resort, since that file may be included. */
  findFunction(name: string, from: Unit): CFunction | undefined {
    const all = this.#functions.get(name) ?? []
    const own = all.filter(({ unit }) => unit === from)
    const visible = own.length > 0 ? own : all.filter(({ unit }) => !unit.statics.has(name))
    const commented = visible.find(({ unit, start }) => unit.comments.above(start))
    return commented ?? visible[0] ?? all.find(({ unit }) => isIncluded(unit, from))
  }

  /** Ruby's API keeps its meaning even where a gem supplies it for older Rubies. */
  findMacro({ text, start, included }: CToken, from: Unit): Macro | undefined {
    const all = this.#macros.get(text)
    if (!all || isApi(text)) return undefined
    const own = all.findLast(({ unit, macro }) => unit === from && macro.offset < (included?.at ?? start))
    return (own ?? all.find(({ unit }) => unit !== from && isIncluded(unit, from)))?.macro
  }

  findTable(name: string, from: Unit): CFunction | undefined {
    return from.tables.get(name) ?? this.#units.find(({ tables }) => tables.has(name))?.tables.get(name)
  }

  /** A struct with no name stands right before its table. */
  findLayout({ type, site }: Table): Layout | undefined {
    if (!site) return undefined
    const own = this.#layoutsOf(site.unit)
    const named = ({ names }: Layout): boolean => names.includes(type)
    const anywhere = (): Layout[] => this.#units.flatMap((unit) => this.#layoutsOf(unit))
    return own.find(named) ?? anywhere().find(named) ?? own.findLast(({ start }) => start < site.start)
  }

  #layoutsOf(unit: Unit): Layout[] {
    if (!this.#layouts.has(unit)) this.#layouts.set(unit, layoutsIn(unit.code))
    return this.#layouts.get(unit) ?? []
  }

  /** Those that may define something: first the ones that nothing calls, and of those the `Init_` functions. */
  definingFunctions(): CFunction[] {
    const defining = this.#withUsers([...DEFINING.keys()])
    const isCalled = (name: string): boolean => this.#users.get(name)?.some((user) => user !== name) ?? false
    const rank = ({ name }: CFunction): number => 2 * Number(isCalled(name)) + Number(!name.startsWith('Init_'))
    const functions = [...this.#functions.values()].flat()
    return functions.filter(({ name }) => defining.has(name)).sort((a, b) => rank(a) - rank(b))
  }

  /** To name a function without calling it, as `rb_define_method` does, is not to run it. */
  #isUse(body: CToken[], at: number): boolean {
    return body[at + 1]?.text === '(' || !this.#functions.has(body[at]?.text ?? '')
  }

  #withUsers(names: string[]): Set<string> {
    const found = new Set(names)
    for (const name of found) for (const user of this.#users.get(name) ?? []) found.add(user)
    return found
  }
}

const isApi = (name: string): boolean => DEFINING.has(name) || FINDING.has(name) || CONVERTING.has(name)

function isIncluded({ file }: Unit, from: Unit): boolean {
  return /\.h\w*$/.test(file) || from.includes.has(posix.basename(file))
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key)
  if (list) list.push(item)
  else lists.set(key, [item])
}
