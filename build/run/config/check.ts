/** A config file is plain JavaScript, so its shape is checked here, with the place of each mistake. */
import { closest } from 'fastest-levenshtein'
import { Failure } from '../../base/problems.ts'
import type { Config } from './config.ts'

type Check = (value: unknown, where: string) => void

const must = (expected: string, holds: (value: unknown) => boolean): Check => {
  return (value, where) => {
    if (!holds(value)) throw new Failure(`${where} must be ${expected}`)
  }
}

const text = must('a string', (value) => typeof value === 'string' && value !== '')
const callable = must('a function', (value) => typeof value === 'function')
const oneOf = (...choices: string[]): Check =>
  must(`one of ${choices.join(', ')}`, (value) => choices.some((choice) => choice === value))

function listOf(check: Check): Check {
  return (value, where) => {
    if (!Array.isArray(value)) throw new Failure(`${where} must be an array`)
    for (const [index, item] of value.entries()) check(item, `${where}[${index}]`)
  }
}

function objectOf(required: Record<string, Check>, optional: Record<string, Check>): Check {
  return (value, where) => {
    if (typeof value !== 'object' || !value || Array.isArray(value)) throw new Failure(`${where} must be an object`)
    const given = new Map(Object.entries(value))
    const known = Object.keys({ ...required, ...optional })
    const stray = [...given.keys()].find((key) => !known.includes(key))
    if (stray) throw new Failure(`${where} has no setting "${stray}". Did you mean "${closest(stray, known)}"?`)
    for (const [key, check] of Object.entries({ ...required, ...optional })) {
      if (key in required || given.get(key) !== undefined) check(given.get(key), `${where}.${key}`)
    }
  }
}

const tag = objectOf({ name: text }, { title: text, shape: oneOf('text', 'types', 'name', 'types-and-name', 'title') })
const handler = objectOf({ names: listOf(text), handle: callable }, { owner: text })
const site = objectOf({}, { name: text, logo: text, stylesheet: text, views: text })
const config = objectOf({}, { tags: listOf(tag), handlers: listOf(handler), site })

export function assertConfig(value: unknown): asserts value is Config {
  config(value, 'config')
}
