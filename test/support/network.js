// A company's network on loopback: a proxy that answers for every host itself, with a certificate of its own.
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { createServer as createTlsServer } from 'node:https'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

/** Signed by itself, for example.com, the names just below it, and *.stand-in.workers.dev. Its key guards nothing. */
const CERTIFICATE = fileURLToPath(new URL('../fixtures/tls/certificate.pem', import.meta.url))
const KEY = new URL('../fixtures/tls/key.pem', import.meta.url)

/** `hosts` maps a name to a listener of requests, and may be added to. Any other name is one with no DNS record. */
export async function startNetwork(hosts = {}) {
  const asked = []
  const tls = createTlsServer({ cert: readFileSync(CERTIFICATE), key: readFileSync(KEY) }, (request, response) =>
    hosts[request.headers.host](request, response),
  )
  const sockets = new Set()
  const proxy = createServer((_, response) => response.writeHead(502).end()).on('connect', (request, socket) => {
    const host = request.url.replace(/:443$/, '')
    asked.push(host)
    sockets.add(socket.on('error', () => socket.destroy()))
    if (!hosts[host]) return socket.end('HTTP/1.1 502 Bad Gateway\r\n\r\n')
    socket.write('HTTP/1.1 200 OK\r\n\r\n')
    tls.emit('connection', socket)
  })
  await once(proxy.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    proxy.close()
    for (const socket of sockets) socket.destroy()
  })
  return { hosts, asked, env: { HTTPS_PROXY: `http://127.0.0.1:${proxy.address().port}`, SSL_CERT_FILE: CERTIFICATE } }
}
