import { expect, test } from 'vitest'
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
