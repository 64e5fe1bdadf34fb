// A gem server on loopback that gems are pushed to and yanked from, with the compact index's `/versions`.
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { gemOf, metadataOf, sha } from './archives.js'

const md5 = (text) => createHash('md5').update(text).digest('hex')
const moduleOf = (name) => name.replace(/(?:^|[^a-z])([a-z])/gi, (_, letter) => letter.toUpperCase())

/** A small gem with one class, which inherits from that of its first dependency. */
export function smallGem(name, version, dependencies = {}) {
  const [first] = Object.keys(dependencies)
  const source = `# Of ${name} ${version}.
class ${moduleOf(name)}${first ? ` < ${moduleOf(first)}` : ''}
  # Hails from ${name}.
  def hail_${name.replace(/\W/g, '_')}(ship); end
end`
  return gemOf(metadataOf(name, version.split('-')[0], dependencies), { 'lib/main.rb': source })
}

export class GemIndex {
  /** Each request's path, status and length of body. */
  requests = []
  /** May answer in the server's place, with `{ status, body, headers }`. */
  intercept = () => null
  versions = 'created_at: 2026-01-01T00:00:00Z\n---\n'
  #gems = new Map()
  #files = new Map()
  #server = createServer(async (request, response) => {
    const { status = 200, body = '', headers } = (await this.intercept(request)) ?? this.#answer(request)
    this.requests.push({ path: request.url, status, bytes: body.length })
    response.writeHead(status, headers).end(body)
  })

  async start() {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening')
    this.url = `http://127.0.0.1:${this.#server.address().port}/`
    return this
  }

  close() {
    this.#server.close()
    this.#server.closeAllConnections()
  }

  /** `gem` is its bytes, or the dependencies of a small one. A version may end in a platform. */
  push(name, version, gem = {}) {
    const bytes = Buffer.isBuffer(gem) ? gem : smallGem(name, version, gem)
    this.#gems.set(name, (this.#gems.get(name) ?? new Map()).set(version, sha(256, bytes)))
    this.#files.set(`/gems/${name}-${version}.gem`, bytes)
    this.versions += `${name} ${version} ${md5(this.#info(name))}\n`
  }

  yank(name, version) {
    this.#gems.get(name).delete(version)
    this.#files.delete(`/gems/${name}-${version}.gem`)
    this.versions += `${name} -${version} ${md5(this.#info(name))}\n`
  }

  /** As at the start of a month: one line for each gem, with no trace of what was yanked. */
  rewrite() {
    const live = [...this.#gems].filter(([, releases]) => releases.size > 0)
    const lines = live.map(([name, releases]) => `${name} ${[...releases.keys()]} ${md5(this.#info(name))}\n`)
    this.versions = `created_at: 2026-02-01T00:00:00Z\n---\n${lines.sort().join('')}`
  }

  downloads() {
    return this.requests.flatMap(({ path }) => /^\/gems\/(.*)\.gem$/.exec(path)?.[1] ?? [])
  }

  #info(name) {
    return `---\n${[...this.#gems.get(name)].map(([version, sum]) => `${version} |checksum:${sum}\n`).join('')}`
  }

  #answer({ url, headers }) {
    if (url === '/versions') return this.#answerVersions(headers)
    const name = /^\/info\/(.*)/.exec(url)?.[1]
    const body = this.#gems.has(name) ? this.#info(name) : this.#files.get(url)
    return { status: body ? 200 : 404, body }
  }

  #answerVersions({ range, 'if-none-match': known }) {
    const { versions } = this
    const digest = createHash('sha256').update(versions).digest('base64')
    const headers = { ETag: `"${md5(versions)}"`, 'Repr-Digest': `sha-256="${digest}"` }
    if (known === headers.ETag) return { status: 304, headers }
    if (!range) return { body: versions, headers }
    const start = Number(/^bytes=(\d+)-$/.exec(range)[1])
    if (start >= versions.length) return { status: 416 }
    headers['Content-Range'] = `bytes ${start}-${versions.length - 1}/${versions.length}`
    return { status: 206, body: versions.slice(start), headers }
  }
}
