/** Finds what an anchor names in MAIN, and shows and marks it. */
import { element, elements } from './elements.ts'
import { warn } from './feedback.ts'

const MEMBER_ANCHOR = /^(.+)-(instance_method|class_method|constant)$/
const SIGILS: Record<string, string> = { instance_method: '#', class_method: '.', constant: '' }

/** An address may hold a `%` that begins no escape, as `#%-instance_method` does. */
function decode(text: string): string {
  return new URLSearchParams(`text=${text.replace(/[+&]/g, encodeURIComponent)}`).get('text') ?? text
}

/** The ids that an anchor may mean, as YARD and RDoc have written them over the years. */
export function idsOf({ hash }: URL | Location): string[] {
  const anchor = decode(hash.slice(1))
  if (!anchor) return []
  const [, scope, escaped] = /^(?:method|attribute)-([ic])-(.+)$/.exec(anchor) ?? []
  if (escaped) {
    // RDoc writes `-` for `%`, and drops one at the start: `[]` is `5B-5D`.
    const name = decode(escaped.replace(/^(?=[2-7][0-9A-F])|-(?=[0-9A-F]{2})/g, '%'))
    return [`${name}-${scope === 'c' ? 'class' : 'instance'}_method`]
  }
  const [, label] = /(?:^|-)label-(.+)$/.exec(anchor) ?? []
  const heading = label && decode(label.replaceAll('+', ' ').replace(/^(?=[2357][A-F])|-(?=[0-9A-F]{2})/g, '%'))
  const slug = (heading ?? anchor).replace(/[^\p{L}\p{N}_ -]/gu, '').replaceAll(' ', '-')
  const members = Object.keys(SIGILS).map((kind) => `${anchor}-${kind}`)
  const withoutOption = anchor.replace(/(?<=_method)-.*/, '')
  return [anchor, ...members, anchor.replace(/=(-\w+_method)$/, '$1'), withoutOption, slug.toLowerCase()]
}

/** What a class calls `.find` is `#find` on the module that gives it, so links mix the two up. */
const onOtherSide = (id: string): string =>
  id.replace(/(class|instance)(?=_method$)/, (side) => (side === 'class' ? 'instance' : 'class'))

/** The name that an anchor's member goes by in a summary. */
const nameFor = (id: string): string => id.replace(MEMBER_ANCHOR, (_, name, kind) => SIGILS[kind] + name)

/** A member that the page only inherits is found in a summary. Of several, the first that has text is meant. */
function find(ids: string[], main: HTMLElement): HTMLElement | undefined {
  const own = ids.map((id) => id && main.querySelector<HTMLElement>(`#${CSS.escape(id)}`)).find(Boolean)
  if (own) return (own.matches('.anchor') && own.parentElement) || own
  const names = ids.map(nameFor)
  const rows = elements('.owner li', main).filter((row) => names.includes(row.querySelector('a')?.textContent ?? ''))
  return rows.find((row) => row.matches(':not(.is-nodoc):has(> p)')) ?? rows[0]
}

/** Settings never hide the one thing that was asked for, nor what holds it. */
export function reveal(target: Element | null, within: Element): void {
  for (const before of elements('.revealed', within)) before.classList.remove('revealed')
  for (let holder = target?.parentElement; holder && holder !== within; holder = holder.parentElement) {
    holder.classList.add('revealed')
    if (holder instanceof HTMLDetailsElement) holder.open = true
  }
}

export const landed = (): HTMLElement | null => document.querySelector('#main .landed')

/** The member that the address names, or that holds what it names. */
export const landedMember = (): HTMLElement | null => landed()?.closest('.member, .constant') ?? null

export const nameOf = (member: Element | null): string => member?.querySelector('code > a')?.textContent ?? ''

/** Marks the place that the address names, if any, and returns it. */
export function markAnchor(): HTMLElement | null {
  const main = element('#main')
  const ids = idsOf(location)
  const target = (ids.length > 0 && (find(ids, main) ?? find(ids.map(onOtherSide), main))) || null
  landed()?.classList.remove('landed')
  target?.classList.add('landed')
  reveal(target, main)

  const [, name, kind = ''] = MEMBER_ANCHOR.exec(ids[0] ?? '') ?? []
  const { gem, address, title = '' } = element('.page', main).dataset
  const owner = main.querySelector('h1')?.textContent
  if (!target && name && address) warn(`${gem} has no ${owner}${SIGILS[kind] || '::'}${name}.`)
  document.title = [nameOf(landedMember()), title].filter(Boolean).join(' · ')
  return target
}
