import { expect, test } from 'vitest'
import { outlinesOf } from '../../build/emit/outlines.ts'
import { callOrder } from '../../src/model/inheritance.ts'
import { detailsOf } from '../../src/model/members.ts'
import { build } from '../support/gems.js'

test.for([
  ['', ['tie-class_method', 'tie-instance_method']],
  ['def self.tie(knot); end', ['tie-class_method', 'tie-instance_method']],
  ['singleton_class.send(:remove_method, :tie)', ['tie-instance_method']],
])('each half of a module function has its anchor, once, after %j', async ([code, anchors]) => {
  const { registry } = await build(`module Knots\nmodule_function def tie; end\n${code}\nend`)
  expect(detailsOf(registry.namespaces[0]).flatMap((detail) => detail.anchors)).toEqual(anchors)
})

test("a class inherits what a gem adds to Object, but not the top level's constants", async () => {
  const { registry } = await build('FLAGS = 1\nclass Object; def blank?; end; end\nclass Own; end')
  const namesOn = (wanted) => {
    const namespace = registry.namespaces.find(({ path }) => path === wanted)
    return callOrder(namespace, outlinesOf(registry)).flatMap(({ members }) => members.map(({ name }) => name))
  }
  expect([namesOn('Object'), namesOn('Own')]).toEqual([['blank?', 'FLAGS'], ['blank?']])
})
