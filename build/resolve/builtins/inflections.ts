/** Active Support's inflections, short of any that a gem adds. */
import {
  camelize,
  classify,
  dasherize,
  foreignKey,
  humanize,
  pluralize,
  singularize,
  tableize,
  underscore,
} from 'inflected'
import { nameIn } from '../values.ts'
import type { Builtin } from './builtins.ts'
import { subjectOf } from './patterns.ts'

const inflect =
  (change: (name: string) => string): Builtin<string> =>
  (text, { args }) =>
    args.length > 0 || subjectOf(text) === undefined ? undefined : change(text)

/** The library has `/` where Ruby has `::`. */
const withSlashes = (path: string): string => path.replaceAll('::', '/')
const withColons = (path: string): string => path.replaceAll('/', '::')
const demodulize = (path: string): string => path.replace(/^.*::/, '')

export const INFLECTIONS: Record<string, Builtin<string>> = {
  underscore: inflect((text) => underscore(withSlashes(text))),
  'camelize camelcase': (text, given) => {
    const [style = 'upper'] = given.args.map((argument) => nameIn(argument) ?? '')
    const change = inflect((name) => withColons(camelize(withSlashes(name), style === 'upper')))
    return style === 'upper' || style === 'lower' ? change(text, { ...given, args: [] }) : undefined
  },
  classify: inflect((text) => withColons(classify(text))),
  tableize: inflect((text) => tableize(withSlashes(text))),
  demodulize: inflect(demodulize),
  foreign_key: inflect((text) => foreignKey(demodulize(text))),
  dasherize: inflect(dasherize),
  humanize: inflect(humanize),
  pluralize: inflect(pluralize),
  singularize: inflect(singularize),
  'constantize safe_constantize': (text, { machine }) =>
    /^(?:::)?\p{Lu}[\w:]{0,200}$/u.test(nameIn(text) ?? '') ? machine.world.lookupPath(text, []) : undefined,
}
