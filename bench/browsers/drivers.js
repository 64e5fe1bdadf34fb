// Firefox over WebDriver BiDi and WebKitGTK over WebDriver, behind one small interface. Both take the same actions.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { WebSocket } from 'undici'

const PATIENCE_MILLISECONDS = 60_000

/** The first answer that is truthy. A failure counts as none, since a page may be on its way. */
export async function until(what, ask) {
  const deadline = Date.now() + PATIENCE_MILLISECONDS
  let failure
  while (Date.now() < deadline) {
    try {
      const answer = await ask()
      if (answer) return answer
    } catch (error) {
      failure = error
    }
    await pause(200)
  }
  throw new Error(`Waited in vain for ${what}`, { cause: failure })
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** Starts a program, and gives the function that ends it. */
async function start(command, args) {
  const child = spawn(command, args, { stdio: 'ignore' })
  await once(child, 'spawn')
  const ended = once(child, 'exit')
  return () => {
    child.kill()
    return ended
  }
}

export async function firefox() {
  const port = await freePort()
  const profile = mkdtempSync(join(tmpdir(), 'yardarm-firefox-'))
  writeFileSync(join(profile, 'user.js'), 'user_pref("network.dns.disabled", true);')
  const stop = await start('firefox-esr', ['--headless', '--profile', profile, '--remote-debugging-port', String(port)])
  const socket = await until('Firefox', async () => {
    const opening = new WebSocket(`ws://127.0.0.1:${port}/session`)
    const [{ type }] = await Promise.race([once(opening, 'open'), once(opening, 'close')])
    return type === 'open' && opening
  })

  const waiting = []
  socket.addEventListener('message', ({ data }) => {
    const message = JSON.parse(data)
    waiting[message.id]?.(message)
  })
  async function send(method, params) {
    const answer = await new Promise((resolve) => {
      socket.send(JSON.stringify({ id: waiting.push(resolve) - 1, method, params }))
    })
    if (answer.error) throw new Error(answer.message)
    return answer.result
  }

  const { capabilities } = await send('session.new', { capabilities: {} })
  const { context } = await send('browsingContext.create', { type: 'tab' })
  return {
    name: `Firefox ${capabilities.browserVersion}`,
    resize: (viewport) => send('browsingContext.setViewport', { context, viewport }),
    open: (url) => send('browsingContext.navigate', { context, url, wait: 'complete' }),
    act: (actions) => send('input.performActions', { context, actions }),
    screenshot: async () => (await send('browsingContext.captureScreenshot', { context })).data,
    async evaluate(code) {
      const expression = `JSON.stringify(${code} ?? null)`
      const answer = await send('script.evaluate', { expression, target: { context }, awaitPromise: false })
      if (answer.exceptionDetails) throw new Error(answer.exceptionDetails.text)
      return JSON.parse(answer.result.value)
    },
    async close() {
      await stop()
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 })
    },
  }
}

export async function webkit() {
  const port = await freePort()
  const stop = await start('WebKitWebDriver', [`--port=${port}`])
  async function send(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) })
    const { value } = await response.json()
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`)
    return value
  }

  await until('WebKitWebDriver', () => send('GET', '/status'))
  const { sessionId, capabilities } = await send('POST', '/session', { capabilities: {} })
  const post = (path, body) => send('POST', `/session/${sessionId}${path}`, body)
  const evaluate = (code) => post('/execute/sync', { script: `return ${code}`, args: [] })
  return {
    name: `WebKitGTK ${capabilities.browserVersion}`,
    async resize({ width, height }) {
      const toolbar = await evaluate('outerHeight - innerHeight')
      await post('/window/rect', { width, height: height + toolbar })
    },
    open: (url) => post('/url', { url }),
    act: (actions) => post('/actions', { actions }),
    screenshot: () => send('GET', `/session/${sessionId}/screenshot`),
    evaluate,
    async close() {
      await send('DELETE', `/session/${sessionId}`)
      await stop()
    },
  }
}
