import { dirname, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { digestOf } from '../../base/digest.ts'
import { blaming, causeOf } from '../../base/failures.ts'
import { importModule } from '../../base/import-module.ts'
import { Failure } from '../../base/problems.ts'
import { isFile } from '../../read/sources/disk.ts'
import { assertConfig } from './check.ts'
import { bundle } from './compile.ts'
import type { Config, SiteConfig } from './config.ts'
import { guarded } from './handlers.ts'

export interface LoadedConfig extends Required<Config> {
  /** Of the file and the local modules that it imports, so that a change in any of them builds the gems again. */
  digest: string
}

/** Runs the file, so it must be one that the operator named, and never one found in a gem. */
export async function loadConfig(file: string): Promise<LoadedConfig> {
  if (!isFile(file)) throw new Failure(`${file}: no such file`)
  const { code } = await bundle({ entryPoints: [resolve(file)], platform: 'node', packages: 'external' })
  return blaming(file, async () => {
    const config = await defaultExport(file)
    assertConfig(config)
    return {
      tags: config.tags ?? [],
      handlers: (config.handlers ?? []).map((handler) => guarded(handler, file)),
      site: withFullPaths(config.site ?? {}, dirname(file)),
      digest: digestOf(code),
    }
  })
}

async function defaultExport(file: string): Promise<unknown> {
  const module = await importModule<{ default?: unknown }>(pathToFileURL(file).href).catch((error) => {
    throw new Failure(causeOf(error))
  })
  if (module.default === undefined) throw new Failure('it has no default export')
  return module.default
}

function withFullPaths(site: SiteConfig, folder: string): SiteConfig {
  const full = { ...site }
  for (const key of ['logo', 'stylesheet', 'views'] as const) {
    const path = site[key]
    if (path === undefined) continue
    full[key] = resolve(folder, path)
    if (!isFile(full[key])) throw new Failure(`config.site.${key}: there is no file ${full[key]}`)
  }
  return full
}
