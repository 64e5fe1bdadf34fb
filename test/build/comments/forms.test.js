import { expect, test } from 'vitest'
import { outlineOf } from '../../../src/model/members.ts'
import { namespaceMarkdown } from '../../../src/prose/pages.ts'
import { described } from './support.js'

async function markdownOf(path, code) {
  const { registry, find } = await described(code)
  const outlines = new Map(registry.namespaces.map((namespace) => [namespace.path, outlineOf(namespace)]))
  return namespaceMarkdown(find(path), outlines, (address) => address)
}

test('the Markdown of a module has what it gives to its includers', async () => {
  const markdown = await markdownOf(
    'Job',
    `module Job
      def self.included(base) = base.extend(ClassMethods)
      module ClassMethods
        # Queues it.
        def later(*args); end
      end
    end`,
  )
  expect(markdown).toContain(
    '## Given to includers\n\n[`Job::ClassMethods`](/Job/ClassMethods) (extended):\n\n- `.later`: Queues it.',
  )
})

test('the Markdown of a delegation links to its target, and says whose its text is', async () => {
  const markdown = await markdownOf(
    'Quay',
    'class Crane\n# Lifts.\ndef hoist(load); end\nend\nclass Quay; delegate :hoist, to: :crane; end',
  )
  const target = '(/Crane#hoist-instance_method)'
  expect(markdown).toContain('### `#hoist(load)`')
  expect(markdown).toContain(
    `Delegates to [\`crane.hoist\`]${target}.\n\nDescription from [\`Crane#hoist\`]${target}.\n\nLifts.`,
  )
})
