/** Where RubyGems keeps installed gems, found without asking Ruby. */
import { homedir } from 'node:os'
import { delimiter, join, resolve } from 'node:path'
import { expand } from './disk.ts'

/** The prefixes that Rubies are installed under, by version managers, package managers and hand. */
function rubyPrefixes(): string[] {
  const { env } = process
  const home = homedir()
  const data = env.XDG_DATA_HOME || join(home, '.local', 'share')
  return [
    ...expand(env.RBENV_ROOT || join(home, '.rbenv'), 'versions/*'),
    ...expand(env.ASDF_DATA_DIR || join(home, '.asdf'), 'installs/ruby/*'),
    ...expand(env.MISE_DATA_DIR || join(data, 'mise'), 'installs/ruby/*'),
    ...expand(env.rvm_path || join(home, '.rvm'), 'rubies/*'),
    ...expand(home, '.rubies/*'),
    ...expand('/opt', 'rubies/*'),
    ...(env.PATH ?? '').split(delimiter).flatMap((folder) => (folder ? resolve(folder, '..') : [])),
  ]
}

/** Each has a `specifications` folder. As in RubyGems, GEM_PATH takes the place of the usual ones. */
export function gemHomes(): string[] {
  const { env } = process
  const named = [env.GEM_HOME ?? '', ...(env.GEM_PATH ?? '').split(delimiter)].filter(Boolean)
  if (env.GEM_PATH && !env.GEM_PATH.endsWith(delimiter)) return named

  const home = homedir()
  const prefixes = [...new Set(rubyPrefixes())]
  return [
    ...named,
    ...expand(home, '.gem/*/*'),
    ...expand(env.XDG_DATA_HOME || join(home, '.local', 'share'), 'gem/*/*'),
    ...expand(env.rvm_path || join(home, '.rvm'), 'gems/*'),
    ...prefixes.flatMap((prefix) => LAYOUTS.flatMap((layout) => expand(prefix, layout))),
  ]
}

/** Below a prefix: Ruby's own layout, then Debian's and Fedora's. */
const LAYOUTS = [
  'lib/ruby/gems/*',
  '../var/lib/gems/*',
  'share/rubygems-integration/*',
  'lib/*/rubygems-integration/*',
  'share/gems',
]

/** The folders on the load path of the Ruby that owns a gem home. Default gems, and some of Debian's, live there. */
export function libraryFolders(gemHome: string): string[] {
  const [, prefix, version] = /^(.*)[\\/]lib[\\/]ruby[\\/]gems[\\/]([^\\/]+)$/.exec(gemHome) ?? []
  if (prefix && version) return [join(prefix, 'lib', 'ruby', version)]
  const system = /^(.*?)[\\/](?:share|lib)[\\/]/.exec(gemHome)?.[1]
  return system ? ['lib/ruby/vendor_ruby', 'share/ruby'].flatMap((layout) => expand(system, layout)) : []
}
