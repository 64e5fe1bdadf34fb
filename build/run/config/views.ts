import { DEFAULT_SITE, viewsOf } from '../../../src/public.ts'
import { shipped } from '../../base/installation.ts'
import { Failure } from '../../base/problems.ts'
import { bundle } from './compile.ts'

/** An operator's views as one module. Their JSX is Hono's, taken from this installation so that they need none. */
export async function compileViews(file: string): Promise<string> {
  const { code, exports } = await bundle({
    entryPoints: [file],
    jsx: 'automatic',
    jsxImportSource: 'hono/jsx',
    loader: { '.js': 'jsx' },
    absWorkingDir: shipped(),
    alias: { hono: 'hono' },
    // A tsconfig.json that happens to lie above the file may be set up for React.
    tsconfigRaw: {},
  })
  const known = Object.keys(viewsOf(DEFAULT_SITE))
  const stray = exports.find((name) => !known.includes(name))
  if (stray) throw new Failure(`${file}: there is no view "${stray}" to replace. The views are ${known.join(', ')}.`)
  return code
}
