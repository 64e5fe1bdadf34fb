// A site of any size, in memory. All its gems reopen String and have a `Client#call`. Only the first has a release.
import { digestOf } from '../../build/base/digest.ts'
import { emitRelease } from '../../build/emit/release.ts'
import { packLines, unpacking } from '../../build/emit/site/leaves.ts'
import { siteLinesOf } from '../../build/emit/site/lines.ts'
import { memoryStore } from '../../build/store/memory.ts'
import { putRelease } from '../../build/store/releases.ts'
import { putSite, SiteUpdate } from '../../build/store/site.ts'
import { Release } from '../../src/store/index.ts'
import { build } from '../../test/support/gems.js'
import { generatedName } from '../../test/support/generated.js'

const SOURCE = `
  class String
    # Spells it as SALT does.
    def to_qqq(style = nil); end
  end
  # A client for the SALT service.
  module Qqq
    class Client
      # Sends a request to SALT.
      def call(request); end
      # Fetches SALT.
      def fetch_qqq(id); end
    end
  end`

/** A few gems are needed by very many, and most by none. */
export function dependenciesOf(number, gems) {
  const shares = [0, 8].map((at) => Number.parseInt(digestOf(`${number}`).slice(at, at + 8), 16) / 2 ** 32)
  const numbers = new Set(shares.map((share) => Math.floor(gems ** share) - 1))
  return [...numbers].filter((other) => other !== number).map(generatedName)
}

export async function siteOf(gems) {
  const store = memoryStore()
  const gem = { name: 'qqq', summary: 'HTTP client', dependencies: [{ name: 'NEEDED', requirement: '>= 0' }] }
  const release = emitRelease((await build(SOURCE, { gem })).registry, '')
  await putRelease(store, release)
  const template = await siteLinesOf(new Release(store, release.record))
  const [needing] = template.splice(-1)

  const changes = new Map()
  const lines = new Map()
  for (let number = 0; number < gems; number++) {
    const name = generatedName(number)
    const [digest, dependencies] = [digestOf(name), dependenciesOf(number, gems)]
    changes.set(name, { name, version: '1.0.0', summary: gem.summary, published: number, digest, dependencies })
    const text = [...template, ...dependencies.map((other) => needing.replace('NEEDED', other))].join('\n')
    const own = text.replaceAll('qqq', name).replaceAll('Qqq', name[0].toUpperCase() + name.slice(1))
    lines.set(digest, packLines([own.replaceAll('SALT', digest)]))
  }
  await putSite(store, await new SiteUpdate(store, null).apply(changes, unpacking(lines)), {})
  return store
}
