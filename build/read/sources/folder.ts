import { readFileSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import type { Repository } from '../../../src/model/registry.ts'
import { Failure } from '../../base/problems.ts'
import { report } from '../../base/terminal.ts'
import { CODE, folderTree, isFile } from './disk.ts'
import { repositoryOfCheckout } from './git.ts'
import { UNKNOWN_VERSION } from './requirement.ts'
import type { FoundGem, SourceOptions } from './source.ts'
import { isGemVersion, originOf, type Specification, textOf } from './specification.ts'
import { digestOfTree, readIfPossible, type Tree } from './tree.ts'

export class NoRuby extends Failure {}

export interface FolderOptions extends SourceOptions {
  repository?: Repository | null
}

export async function folderOrigin(folder: string, options: FolderOptions = {}): Promise<FoundGem> {
  const path = resolve(folder)
  const tree = folderTree(path)
  const named = splitFolderName(basename(path))
  const gemspec = gemspecIn(tree, options.name ?? named.name)
  if (!gemspec && !tree.files.some((file) => CODE.test(file))) throw new NoRuby('has no Ruby files')
  const specification = await specificationOf(path, gemspec, tree, options)

  const { attributes } = specification
  const name = options.name ?? (textOf(attributes.get('name')) || gemspec?.replace(/\.gemspec$/, '') || named.name)
  const computed = attributes.has('version') ? versionAssignedIn(tree, name) : null
  const version =
    options.gemVersion ?? (textOf(attributes.get('version')) || named.version || computed || UNKNOWN_VERSION)
  if (gemspec && version === UNKNOWN_VERSION && attributes.get('version') !== version && !options.gemVersion) {
    report(`${join(folder, gemspec)}: no version can be read without running it; give one with --gem-version`)
  }
  attributes.set('name', name).set('version', version)
  const repository = options.repository ?? repositoryOfCheckout(path, version)
  return originOf(specification, { path, repository, digest: () => digestOfTree(tree), tree: () => tree })
}

/** Of several, the one with the expected name, else the shortest: `shop.gemspec` before `shop-java.gemspec`. */
function gemspecIn({ files }: Tree, expected: string): string | undefined {
  const gemspecs = files.filter((file) => file.endsWith('.gemspec') && !file.includes('/') && !file.startsWith('._'))
  return gemspecs.find((file) => file === `${expected}.gemspec`) ?? gemspecs.sort((a, b) => a.length - b.length)[0]
}

async function specificationOf(
  path: string,
  gemspec: string | undefined,
  tree: Tree,
  options: SourceOptions,
): Promise<Specification> {
  // RubyGems keeps an installed gem's gemspec apart from it, with every value worked out.
  const installed = join(path, '..', '..', 'specifications', `${basename(path)}.gemspec`)
  const bytes = isFile(installed) ? readFileSync(installed) : gemspec && readIfPossible(tree, gemspec)
  if (!bytes) return { attributes: new Map(), dependencies: [] }
  const { readGemspec } = await import('./gemspec/read.ts')
  return readGemspec(gemspec ?? basename(installed), bytes, tree, isFile(installed) ? undefined : options.loadEvaluator)
}

/** A gemspec that computes its version nearly always picks it out of one of these files with a pattern. */
function versionAssignedIn(tree: Tree, name: string): string | undefined {
  const stems = [name, name.replaceAll('-', '/'), name.replaceAll('-', '_')]
  const files = stems.flatMap((stem) => [`lib/${stem}/version.rb`, `lib/${stem}.rb`])
  const texts = files.map((file) => new TextDecoder().decode(readIfPossible(tree, file) ?? undefined))
  return texts.flatMap((text) => /\bVERSION *= *["'](\d[\w.]*)["']/i.exec(text)?.[1] ?? [])[0]
}

/** `rack-2.2.22` and `nokogiri-1.16.0-x86_64-linux` tell a version. Any folder's name is made into a legal gem's. */
function splitFolderName(folder: string): { name: string; version: string | null } {
  const parts = folder.split('-')
  const at = parts.findIndex((part, index) => index > 0 && part.includes('.') && isGemVersion(part))
  const name = (at < 0 ? folder : parts.slice(0, at).join('-')).normalize('NFKD').replace(/\p{M}/gu, '')
  const words = name.split(/[^\w.-]+/).filter(Boolean)
  return { name: words.join('-') || 'project', version: parts[at] ?? null }
}
