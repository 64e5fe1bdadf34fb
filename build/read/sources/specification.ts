/** What a gem says of itself, whether in a gemspec or in the YAML of a `.gem`, and the checks that it must pass. */

import { isGemName } from '../../../src/model/builds.ts'
import type { Gem, Repository } from '../../../src/model/registry.ts'
import { isRuby } from '../../../src/model/ruby.ts'
import { isGemVersion } from '../../../src/model/versions.ts'
import { digestOf } from '../../base/digest.ts'
import { Failure } from '../../base/problems.ts'
import { repositoryOf, webUrl } from './repository.ts'
import type { FoundGem, SourceOptions } from './source.ts'
import { type Tree, withOrdinaryNames } from './tree.ts'

/** Plain data, as YAML and a gemspec's literals give it. Undefined is what only running Ruby could tell. */
export type Value = string | null | undefined | Value[] | Map<string, Value>

export interface Specification {
  /** By the names of Gem::Specification's attributes. */
  attributes: Map<string, Value>
  dependencies: Gem['dependencies']
}

/** Where a release's files are. */
export interface Contents {
  path: string
  digest(): string
  tree(): Tree
  /** What a working copy knows better than its gemspec does. */
  repository?: Repository | null
}

/** All of this is in the record that every request for the release reads. */
const MAX_TEXT_LENGTH = 10_000
const MAX_ITEMS = 200
const MAX_ITEM_LENGTH = 200
const MAX_DEPENDENCIES = 1000

export { isGemName, isGemVersion }

export function textOf(value: Value): string {
  return typeof value === 'string' ? value.trim() : ''
}

/** RubyGems takes one string wherever it takes a list. */
export function listOf(value: Value): string[] {
  return (Array.isArray(value) ? value.flatMap(listOf) : [textOf(value)]).filter(Boolean)
}

export function overridden(specification: Specification, { name, gemVersion }: SourceOptions): Specification {
  const attributes = new Map(specification.attributes)
  if (name) attributes.set('name', name)
  if (gemVersion) attributes.set('version', gemVersion)
  return { ...specification, attributes }
}

export function originOf(specification: Specification, contents: Contents): FoundGem {
  const gem = gemOf(specification, contents.repository)
  const described = {
    gem,
    extraRdocFiles: listOf(specification.attributes.get('extra_rdoc_files')),
    rdocOptions: listOf(specification.attributes.get('rdoc_options')),
  }
  return {
    gem,
    path: contents.path,
    digest: () => digestOf(JSON.stringify([described, contents.digest()])),
    open: () => ({ ...described, ...withOrdinaryNames(contents.tree()) }),
  }
}

function gemOf({ attributes, dependencies }: Specification, repository?: Repository | null): Gem {
  const text = (name: string): string => textOf(attributes.get(name)).slice(0, MAX_TEXT_LENGTH)
  const list = (...names: string[]): string[] => {
    const items = new Set(names.flatMap((name) => listOf(attributes.get(name))))
    return [...items].slice(0, MAX_ITEMS).map((item) => item.slice(0, MAX_ITEM_LENGTH))
  }
  const metadata = attributes.get('metadata')
  const uri = (name: string): string =>
    metadata instanceof Map ? textOf(metadata.get(`${name}_uri`)).slice(0, MAX_TEXT_LENGTH) : ''

  const name = text('name')
  if (!isGemName(name)) throw new Failure(`${quoted(name)} is not a gem's name; give one with --name`)
  if (!isGemVersion(text('version'))) {
    throw new Failure(`${quoted(text('version'))} is not a gem's version; give one with --gem-version`)
  }
  if (dependencies.length > MAX_DEPENDENCIES) throw new Failure(`has more than ${MAX_DEPENDENCIES} dependencies`)
  const version = text('version').replaceAll('-', '.pre.')
  if (isRuby({ name, version })) throw new Failure(`a gem cannot be ruby ${version}, which names the language itself`)
  const homepage = webUrl(text('homepage')) ?? webUrl(uri('homepage'))
  const requirePaths = list('require_paths', 'require_path').map((path) => path.replace(/^\.\/|\/$/g, '') || '.')
  // RubyGems writes `>= 0` for a gem that does not say.
  const rubyVersion = list('required_ruby_version').join(', ').slice(0, MAX_ITEM_LENGTH)
  const links = { source: uri('source_code'), homepage, changelog: uri('changelog'), bugs: uri('bug_tracker') }
  return {
    name,
    version,
    title: null,
    summary: text('summary'),
    description: text('description'),
    authors: list('authors', 'author'),
    licenses: list('licenses', 'license'),
    date: dateOf(text('date')),
    homepage,
    repository: repository ?? repositoryOf({ name, version }, links),
    dependencies: dependencies.filter((it) => isGemName(it.name) && it.requirement.length <= MAX_ITEM_LENGTH),
    requirePaths: requirePaths.length > 0 ? requirePaths : ['lib'],
    rubyVersion: /[1-9]/.test(rubyVersion) ? rubyVersion : undefined,
    changelog: webUrl(links.changelog) ?? undefined,
    issues: webUrl(links.bugs) ?? undefined,
  }
}

/** For reproducible builds, RubyGems dates a gem 1980-01-02 unless it is told otherwise. */
function dateOf(text: string): string | null {
  const date = /^\d{4}-\d\d-\d\d/.exec(text)?.[0]
  return date && date > '2000' && !Number.isNaN(Date.parse(date)) ? date : null
}

function quoted(text: string): string {
  return JSON.stringify(text.slice(0, 60))
}
