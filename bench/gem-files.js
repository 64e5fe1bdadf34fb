import { execFileSync } from 'node:child_process'
import { basename } from 'node:path'
import { gunzipSync } from 'node:zlib'

/** Some .gem files, each after those that it depends on, and with the names of those among them. */
export function inDependencyOrder(paths) {
  const gems = new Map(
    paths.map((file) => {
      const [, name, version] = /^(.+?)-(\d.*)\.gem$/.exec(basename(file))
      return [name, { name, version, file }]
    }),
  )
  function needsOf(gem) {
    if (gem.needs) return gem.needs
    const metadata = gunzipSync(execFileSync('tar', ['-xOf', gem.file, 'metadata.gz'])).toString()
    const runtime = metadata.split('Gem::Dependency').filter((part) => part.includes('type: :runtime'))
    const direct = runtime.map((part) => /name: (\S+)/.exec(part)[1]).filter((name) => gems.has(name))
    gem.needs = [...new Set(direct.flatMap((name) => [...needsOf(gems.get(name)), name]))]
    return gem.needs
  }
  gems.forEach(needsOf)
  return [...gems.values()].sort((a, b) => a.needs.length - b.needs.length)
}
