/** Runs the wrangler that Yardarm depends on, wherever it is installed. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { text } from 'node:stream/consumers'
import { stripVTControlCharacters } from 'node:util'
import { extraAuthorities } from '../../base/certificates.ts'

export interface WranglerRun {
  ok: boolean
  output: string
}

/** Without its banner, wrangler does not ask npm for a newer version. */
const QUIET = { WRANGLER_SEND_METRICS: 'false', WRANGLER_SEND_ERROR_REPORTS: 'false', WRANGLER_HIDE_BANNER: 'true' }

function binary(): string {
  return join(dirname(createRequire(import.meta.url).resolve('wrangler/package.json')), 'bin', 'wrangler.js')
}

/**
 * Runs in a folder of its own, away from the user's wrangler.toml and .env. Its log goes there too and is deleted, since
 * it may hold a token.
 */
async function inOwnFolder<Result>(run: (cwd: string, env: NodeJS.ProcessEnv) => Promise<Result>): Promise<Result> {
  const cwd = mkdtempSync(join(tmpdir(), 'yardarm-wrangler-'))
  try {
    // wrangler honours a proxy by itself, but of certificates it knows only Node's variable.
    const authorities = join(cwd, 'authorities.pem')
    writeFileSync(authorities, extraAuthorities().join('\n'))
    return await run(cwd, { ...process.env, ...QUIET, NODE_EXTRA_CA_CERTS: authorities, WRANGLER_LOG_PATH: cwd })
  } finally {
    rmSync(cwd, { recursive: true, force: true })
  }
}

/** Its output may hold a token, and is the caller's to show. */
export function runWrangler(args: string[], config: object, variables: NodeJS.ProcessEnv = {}): Promise<WranglerRun> {
  return inOwnFolder(async (cwd, own) => {
    writeFileSync(join(cwd, 'wrangler.json'), JSON.stringify(config))
    const env = { ...own, ...variables }
    const child = spawn(process.execPath, [binary(), ...args], { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] })
    const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')])
    const output = stripVTControlCharacters(stdout + stderr)
    return { ok: status === 0, output: output.replace(/^.*Logs were written to.*$/m, '').trim() }
  })
}

/** Opens a browser, and waits for the user. */
export async function logIn(): Promise<void> {
  await inOwnFolder((cwd, env) =>
    once(spawn(process.execPath, [binary(), 'login'], { cwd, env, stdio: ['inherit', 2, 2] }), 'close'),
  )
}
