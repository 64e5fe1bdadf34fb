// The worker in workerd over a store's folder, as `yardarm serve` runs it, but with an inspector to weigh its isolate.
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { Miniflare } from 'miniflare'
import { WebSocket } from 'undici'

const shipped = (name) => readFileSync(new URL(`../../dist/${name}`, import.meta.url), 'utf8')

export async function startSite(store) {
  const sources = {
    'main.js':
      "import { overFolder } from './entry.js'; import worker from './worker.js'; export default overFolder(worker)",
    'entry.js': shipped('gateway.js'),
    'worker.js': shipped('worker.js'),
  }
  const miniflare = new Miniflare({
    modules: Object.entries(sources).map(([path, contents]) => ({ type: 'ESModule', path, contents })),
    compatibilityDate: '2026-04-01',
    bindings: { LOCAL: true, BLOBS: {} },
    serviceBindings: { FOLDER: { disk: { path: resolve(store) } } },
    host: '127.0.0.1',
    inspectorPort: 0,
    cf: false,
    // With an inspector, workerd warns at length of each summary that is not ASCII. Errors are counted by their status.
    handleRuntimeStdio: (...streams) => streams.map((stream) => stream.resume()),
  })
  const socket = await inspectorOf(miniflare)
  const waiting = []
  socket.addEventListener('message', ({ data }) => {
    const { id, result, error } = JSON.parse(data)
    if (id) waiting[id - 1](error ? Promise.reject(new Error(error.message)) : result)
  })
  const call = (method) => new Promise((answer) => socket.send(JSON.stringify({ id: waiting.push(answer), method })))

  return {
    url: await miniflare.ready,
    /** The isolate's heap and array buffers, in MB. */
    async weigh() {
      const { usedSize, backingStorageSize } = await call('Runtime.getHeapUsage')
      return Math.round((usedSize + backingStorageSize) / 2 ** 20)
    },
    close() {
      socket.close()
      return miniflare.dispose()
    },
  }
}

async function inspectorOf(miniflare) {
  const address = new URL('/json', await miniflare.getInspectorURL())
  address.protocol = 'http'
  const targets = await (await fetch(address)).json()
  const socket = new WebSocket(targets.find(({ id }) => id.startsWith('core:user')).webSocketDebuggerUrl)
  await once(socket, 'open')
  return socket
}
