import type { Param } from '../../src/model/registry.ts'

export const isPositional = ({ kind }: Param): boolean => kind === 'req' || kind === 'opt'

/** One list of parameters that allows each of the ways to call a method. */
export function mergeForms(forms: Param[][]): Param[] {
  if (forms.length <= 1) return forms[0] ?? []
  const positional = forms.map((form) => form.filter(isPositional))
  const longest = positional.reduce((a, b) => (b.length > a.length ? b : a))
  const counts = positional.map((form) => form.filter(({ kind }) => kind === 'req').length)
  const required = counts.reduce((a, b) => Math.min(a, b))
  const merged = longest.map((param, index): Param => ({ ...param, kind: index < required ? 'req' : 'opt' }))

  const all = forms.flat()
  const first = (kind: Param['kind']): Param[] => all.filter((param) => param.kind === kind).slice(0, 1)
  const keywords = new Map<string | null, { param: Param; demands: number }>()
  for (const param of all.filter(({ kind }) => kind === 'key' || kind === 'keyreq')) {
    keywords.set(param.name, {
      param,
      demands: (keywords.get(param.name)?.demands ?? 0) + Number(param.kind === 'keyreq'),
    })
  }
  const keys = [...keywords.values()].map(
    ({ param, demands }): Param => ({ ...param, kind: demands === forms.length ? 'keyreq' : 'key' }),
  )
  return [...merged, ...first('rest'), ...keys, ...first('keyrest'), ...first('block')]
}
