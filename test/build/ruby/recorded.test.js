/** Every builtin and known method of the evaluator, against what Ruby answered. See recorded/values.txt. */
import { readFileSync } from 'node:fs'
import { afterAll, describe, expect, test } from 'vitest'
import { readCode } from '../../../build/languages/ruby/read.ts'
import { loadParser } from '../../../build/languages/syntax/parser.ts'
import { BUILTINS } from '../../../build/resolve/builtins/builtins.ts'
import { runString } from '../../../build/resolve/known-methods/evaluation.ts'
import { KNOWN_METHODS } from '../../../build/resolve/known-methods/known-methods.ts'
import { ownFile } from '../../../build/resolve/loadables.ts'
import { Machine } from '../../../build/resolve/machine.ts'
import { RubyModule } from '../../../build/resolve/objects.ts'
import { read } from './reading.js'

const textOf = (file) => readFileSync(new URL(`recorded/${file}`, import.meta.url), 'utf8')
const parse = await loadParser('ruby')

/** The rows that no case has called yet. */
const uncalled = new Set()
for (const [type, table] of Object.entries(BUILTINS)) {
  for (const [name, method] of table) {
    uncalled.add(`${type}#${name}`)
    table.set(name, (...args) => {
      uncalled.delete(`${type}#${name}`)
      return method(...args)
    })
    afterAll(() => void table.set(name, method))
  }
}
for (const row of KNOWN_METHODS) {
  const { owner = 'Module', singleton, names, handle } = row
  const labelOf = (name) => `${owner}${singleton ? '.' : '#'}${name} (known)`
  for (const name of names) uncalled.add(labelOf(name))
  row.handle = (call) => {
    uncalled.delete(labelOf(call.name))
    return handle(call)
  }
  afterAll(() => void Object.assign(row, { handle }))
}

function variantsOf(body) {
  const [choice, words] = /«(.*?)»/.exec(body) ?? []
  return choice ? words.split(' ').flatMap((word) => variantsOf(body.replaceAll(choice, () => word))) : [body]
}

const casesOf = (file) =>
  textOf(file)
    .split('\n')
    .filter((line) => line && !line.startsWith('#'))
    .map((line) => line.split('  #=> '))

const probe = (body) => `class Probe ${body.startsWith('<') ? '' : ';'} ${body}\nend`

function written(value) {
  if (Array.isArray(value)) return `[${value.map(written).join(', ')}]`
  if (value instanceof Map) return `{${[...value].map((pair) => pair.map(written).join(' => ')).join(', ')}}`
  if (value instanceof RubyModule) return value.path
  if (typeof value === 'symbol') return `:${value.description}`
  return value === null ? 'nil' : (JSON.stringify(value) ?? 'unknown')
}

function evaluate(body) {
  const gem = { name: 'x', requirePaths: ['.'] }
  const load = (file) => ownFile(gem, file, readCode(parse, textOf(file), { file, line: 1 }))
  const machine = new Machine(
    gem.name,
    ['parts/first.rb', 'parts/second.rb'].map(load),
    KNOWN_METHODS,
    parse,
    expect.fail,
  )
  const frame = { ...machine.topFrame({ file: 'probe.rb', absolute: '/x/probe.rb', own: true }), lexical: false }
  return written(runString(machine, probe(body), frame, 1))
}

async function methodsOf(body, files, isListed) {
  const { registry } = await read({ 'lib/x.rb': probe(body), ...files })
  const { methods } = registry.namespaces.find(({ path }) => path === 'Probe')
  const spell = ({ path, visibility }) =>
    path.slice('Probe'.length) + (visibility === 'public' ? '' : `(${visibility})`)
  return methods.filter(isListed).map(spell).sort()
}

describe('as in Ruby', () => {
  test.each(casesOf('values.txt'))('%s', (body, answer) => {
    for (const variant of variantsOf(body)) expect(evaluate(variant), variant).toBe(answer)
  })

  test.each(casesOf('definitions.txt'))('%s', async (body, answer) => {
    for (const variant of variantsOf(body))
      expect((await methodsOf(variant, {}, ({ synthetic }) => !synthetic)).join(' '), variant).toBe(answer)
  })

  test.each(casesOf('models.txt'))('%s', async (body, answer) => {
    const models = body.startsWith('<') ? body : `< «ActiveRecord::Base ApplicationRecord»; ${body}`
    for (const variant of variantsOf(models)) {
      const methods = await methodsOf(variant, { 'db/schema.rb': textOf('db/schema.rb') }, () => true)
      expect(methods, variant).not.toEqual([])
      expect(answer.split(' '), variant).toEqual(expect.arrayContaining(methods))
    }
  })
})

test('every builtin and known method has a case', () => expect([...uncalled]).toEqual([]))
