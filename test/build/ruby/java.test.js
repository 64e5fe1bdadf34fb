import { expect, test } from 'vitest'
import { read } from './reading.js'

test('a Java class is one class, by the name that JRuby gives it, however it is written', async () => {
  const gem = await read(`# More for maps.
    class java::util::HashMap
      def one; end
    end
    class Java::JavaUtil::HashMap; def two; end; end
    java.util.HashMap.class_eval { def three; end }
    module Java::org.example.sea::Floats; def four; end; end
    class Worker < java.lang.Thread; end`)
  expect(gem.methods).toEqual([
    ...['one', 'three', 'two'].map((name) => `Java::JavaUtil::HashMap#${name}`),
    'Java::OrgExampleSea::Floats#four',
  ])
  expect(gem.get('Java::JavaUtil::HashMap').doc).toBe('More for maps.')
  expect(gem.get('Worker').superclass).toBe('Java::JavaLang::Thread')
  expect(gem.warnings).toEqual([])
})
