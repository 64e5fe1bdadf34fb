import { emitRelease } from '../../build/emit/release.ts'
import { memoryStore } from '../../build/store/memory.ts'
import { putRelease } from '../../build/store/releases.ts'
import { build } from './gems.js'

const SOURCE = `
  # A client for the Qqq service.
  module Qqq
    VERSION = '1.0.0'
    class Client
      # Sends a request.
      def call(request); end
      def fetch_qqq; end
    end
  end`

/** Four letters that differ from one number to the next: `baaa`, `caaa`. */
export const generatedName = (number) =>
  [1, 26, 26 ** 2, 26 ** 3].map((place) => String.fromCharCode(97 + (Math.floor(number / place) % 26))).join('')

/** Stores small gems that differ in their names and in those of a module and a method. Reindexing is the caller's. */
export async function putGenerated(store, count) {
  const gem = { name: 'qqq', summary: 'A small client for the qqq service, which sends requests and parses answers' }
  const template = JSON.stringify((await build({ 'lib/qqq.rb': SOURCE }, { gem })).registry)
  for (let number = 0; number < count; number++) {
    const name = generatedName(number)
    const registry = JSON.parse(
      template.replaceAll('qqq', name).replaceAll('Qqq', name[0].toUpperCase() + name.slice(1)),
    )
    // Each is put into an empty store and copied, since a listing of a large one would take most of the time.
    const own = memoryStore()
    await putRelease(own, emitRelease(registry, name))
    const pairs = (await own.list('')).map(async (listed) => ({
      ...listed,
      value: new Uint8Array(await own.get(listed.key)),
    }))
    await store.put(await Promise.all(pairs))
  }
}
