// The store of a small gem, on which the worker rehearses. It is built by the Yardarm that has just been bundled.
export async function sampleStore() {
  const { build, createStore } = await import('../dist/node/index.js')
  const { registry } = await build('scripts/sample', { gemVersion: '1' })
  const store = await createStore([{ ...registry, gem: { ...registry.gem, repository: null } }])
  const pairs = {}
  for (const { key } of await store.list('')) pairs[key] = Buffer.from(await store.get(key)).toString('base64')
  return pairs
}
