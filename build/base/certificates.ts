import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { causeOf } from './failures.ts'
import { report } from './terminal.ts'

/** OpenSSL reads only those files of a folder that are named for a subject's hash. */
const HASHED = /^[0-9a-f]{8}\.\d+$/

const CERTIFICATE = /-----BEGIN [A-Z ]*CERTIFICATE-----[^-]+-----END [A-Z ]*CERTIFICATE-----/g

/** The authorities, in PEM, that the environment asks OpenSSL or Node to trust. */
export function extraAuthorities(): string[] {
  const { SSL_CERT_FILE, SSL_CERT_DIR = '', NODE_EXTRA_CA_CERTS } = process.env
  const folders = SSL_CERT_DIR.split(delimiter).filter((folder) => existsSync(folder))
  const inFolders = folders.flatMap((folder) =>
    readdirSync(folder).flatMap((name) => (HASHED.test(name) ? join(folder, name) : [])),
  )
  const paths = new Set([SSL_CERT_FILE, NODE_EXTRA_CA_CERTS, ...inFolders.filter((path) => existsSync(path))])
  const texts = [...paths].flatMap((path) => {
    try {
      return path ? readFileSync(path, 'utf8') : []
    } catch (error) {
      report(`The certificates in ${path} are ignored: ${causeOf(error)}.`)
      return []
    }
  })
  // These variables mostly name the same hundreds, and each takes a while to parse.
  return [...new Set(texts.flatMap((text) => text.match(CERTIFICATE) ?? []))]
}
