// The gems that are measured and the peers that they are measured with, kept in the temporary folder between runs.
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const ROOT = join(tmpdir(), 'yardarm-bench')
const PEERS = join(ROOT, 'peers')

function release(name, version) {
  const folder = join(ROOT, `${name}-${version}`)
  return { name, version, folder, file: `${folder}.gem` }
}

const LOCKFILE = readFileSync(new URL('../../test/browser/rails.lock', import.meta.url), 'utf8')
const LOCKED = [...LOCKFILE.matchAll(/^ {4}(\S+) \(([\d.]+)/gm)].map(([, name, version]) => release(name, version))
const RAILS = LOCKED.filter(({ name }) => /^(?:action|active)[a-z]+$|^railties$/.test(name))

export const GEMS = [release('rack', '3.2.9'), release('activerecord', '8.1.4.1')]
export const ACTIVERECORD = GEMS.at(-1)
export const GIANTS = [release('openai', '0.120.0'), release('stripe', '20.1.0')]
export const S3 = release('aws-sdk-s3', '1.239.0')

export const yardarm = (...args) => [
  process.execPath,
  fileURLToPath(new URL('../../bin/yardarm.js', import.meta.url)),
  ...args,
]
export const peer = (name, ...args) => ['ruby', join(PEERS, 'bin', name), ...args]
export const ENVIRONMENT = { ...process.env, GEM_HOME: PEERS }

/** Nothing listens there, so Yardarm downloads nothing. */
export const NO_SERVER = ['--gem-server', 'http://127.0.0.1:9']

/** A path at which nothing is. */
export function scratch(name) {
  const path = join(ROOT, 'scratch', name)
  rmSync(path, { recursive: true, force: true })
  return path
}

const gem = (...args) => execFileSync('gem', args, { cwd: ROOT, stdio: ['ignore', 2, 2] })

function fetchAll(releases) {
  const lacking = new Set(releases.filter(({ file }) => !existsSync(file)).map((it) => `${it.name}:${it.version}`))
  if (lacking.size > 0) gem('fetch', '--platform', 'ruby', ...lacking)
}

function unpack({ file, folder }) {
  if (!existsSync(folder)) gem('unpack', file)
}

export function prepare() {
  mkdirSync(join(ROOT, 'scratch'), { recursive: true })
  if (!existsSync(PEERS))
    gem('install', '--no-document', '--install-dir', PEERS, 'yard', 'rdoc', 'webrick', 'rbs:4.2.0')
  fetchAll([...GEMS, ...GIANTS, S3, ...LOCKED])
  GEMS.forEach(unpack)
}

/** A folder that holds the lib/ folders of all the gems of Rails as one. */
export function allOfRails() {
  const folder = scratch('rails')
  for (const each of RAILS) {
    unpack(each)
    cpSync(join(each.folder, 'lib'), join(folder, 'lib'), { recursive: true })
  }
  return folder
}

/** A Rails application of fifty models, each with a controller, and with its bundle in vendor/cache. */
export function application() {
  const folder = scratch('application')
  const write = (file, text) => {
    mkdirSync(dirname(join(folder, file)), { recursive: true })
    writeFileSync(join(folder, file), text)
  }
  write('Gemfile', "gem 'rails'\n")
  write('Gemfile.lock', LOCKFILE)
  write('app/models/application_record.rb', 'class ApplicationRecord < ActiveRecord::Base\nend\n')
  for (let n = 0; n < 50; n++) {
    write(`app/models/item${n}.rb`, `class Item${n} < ApplicationRecord\n  has_many :notes\n  validates :name\nend\n`)
    write(`app/controllers/item${n}s_controller.rb`, `class Item${n}sController < ActionController::Base\nend\n`)
  }
  for (const { name, version, file } of LOCKED) cpSync(file, join(folder, `vendor/cache/${name}-${version}.gem`))
  return folder
}

export function peerVersions() {
  const ask = ([command, ...args]) => execFileSync(command, args, { env: ENVIRONMENT, encoding: 'utf8' }).trim()
  return `${ask(peer('yard', '--version'))}, RDoc ${ask(peer('rdoc', '--version'))}`
}
