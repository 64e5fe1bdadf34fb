import { onTestFinished, vi } from 'vitest'
import { folderWith } from './cli.js'

/**
 * For one test, makes this process look like a computer with no Ruby, no gems and no gem server, but for the given
 * files in its home folder. `output()` is all that was printed.
 */
export function useComputer(files = {}) {
  const home = folderWith({ '.gemrc': ':sources: []', ...files })
  const known = /^(GEM|BUNDLE_|XDG_|RBENV_|ASDF_|MISE_|rvm_|LOCALAPPDATA|SSL_CERT_|NODE_EXTRA_CA)|_proxy$/i
  for (const name of Object.keys(process.env)) if (known.test(name)) vi.stubEnv(name, undefined)
  for (const [name, value] of Object.entries({ HOME: home, USERPROFILE: home, PATH: '' })) vi.stubEnv(name, value)
  const printed = []
  const spies = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockImplementation((text) => printed.push(text) > 0),
  )
  onTestFinished(() => {
    vi.unstubAllEnvs()
    for (const spy of spies) spy.mockRestore()
    process.exitCode = undefined
  })
  return { home, output: () => printed.join('') }
}

/** The files of a gem as RubyGems installs it in a gem home. */
export function installed(gemHome, name, version, code = `module ${name.toUpperCase()}; end`) {
  return {
    [`${gemHome}/specifications/${name}-${version}.gemspec`]: gemspecOf(name, version.split('-')[0]),
    [`${gemHome}/gems/${name}-${version}/lib/${name}.rb`]: code,
  }
}

/** `dependencies` maps a name to a requirement. */
export function gemspecOf(name, version, dependencies = {}) {
  const lines = Object.entries(dependencies).map(([other, bound]) => `  s.add_dependency "${other}", "${bound}"\n`)
  return `Gem::Specification.new do |s|\n  s.name = "${name}"\n  s.version = "${version}"\n${lines.join('')}end\n`
}
