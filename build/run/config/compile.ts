import { relative, resolve } from 'node:path'
import { type BuildFailure, type BuildOptions, build } from 'esbuild'
import { Failure } from '../../base/problems.ts'

export interface Bundled {
  code: string
  exports: string[]
}

/** An operator's code and all that it imports, as one module. */
export async function bundle(options: BuildOptions): Promise<Bundled> {
  const settings = { bundle: true, format: 'esm', minifyWhitespace: true, logLevel: 'silent', write: false } as const
  const { outputFiles, metafile } = await build({ ...options, ...settings, metafile: true }).catch(
    (failure: BuildFailure) => {
      const [error] = failure.errors ?? []
      if (!error) throw failure
      const { location, text } = error
      const place =
        location && `${relative('.', resolve(options.absWorkingDir ?? '.', location.file))}:${location.line}`
      throw new Failure(place ? `${place}: ${text}` : text)
    },
  )
  return { code: outputFiles[0]?.text ?? '', exports: Object.values(metafile.outputs)[0]?.exports ?? [] }
}
