import { execFileSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { exportDot } from '../../build/reports/formats/dot.ts'
import { build } from '../support/gems.js'
import { lacks } from '../support/programs.js'

const SHOP = `
module Shop
  module Priced; end
  class Item; end
  class Book < Item
    include Priced
    extend Enumerable
    attr_reader :title
    def <=>(other); end
    def quote(open = '"\\N<b>&{|}]'); end
    private def restock; end
  end
end`

/** The graph as Graphviz itself understood and drew it. */
async function drawn(full) {
  const { registry } = await build(SHOP, { gem: { name: 'a"b\\' } })
  const { objects, edges } = JSON.parse(execFileSync('dot', ['-Tjson'], { input: exportDot(registry, full) }))
  const nameOf = (id) => objects[id].name
  const named = (name) => objects.find((object) => object.name === name)
  return {
    edges: edges.map(({ tail, head, label }) => `${nameOf(tail)} -> ${nameOf(head)} ${label}`.trim()),
    within: (name) => named(`cluster ${name}`).nodes.map(nameOf),
    texts: (name) => named(name)._ldraw_.flatMap(({ text }) => text ?? []),
  }
}

describe.skipIf(lacks('dot'))('as Graphviz reads it', () => {
  test('the diagram has inheritance, mixins and nesting', async () => {
    const { edges, within, texts } = await drawn(false)
    expect(edges.sort()).toEqual([
      'Shop::Book -> Enumerable «extend»',
      'Shop::Book -> Shop::Item',
      'Shop::Book -> Shop::Priced «include»',
    ])
    expect(within('Shop').sort()).toEqual(['Shop', 'Shop::Book', 'Shop::Item', 'Shop::Priced'])
    expect(texts('Shop::Priced')).toEqual(['«module»', 'Priced'])
    expect(texts('Shop::Book')).toEqual(['Book'])
  })

  test('--full adds the members, whose text stays text', async () => {
    const { texts } = await drawn(true)
    expect(texts('Shop::Book')).toEqual([
      'Book',
      '+ #title',
      '+ #<=>(other)',
      `+ #quote(open = '"\\N<b>&{|}]')`,
      '− #restock',
    ])
  })
})
