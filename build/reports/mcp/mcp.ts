import { finished } from 'node:stream/promises'
import { serveStdio } from '@modelcontextprotocol/server/stdio'
import { createServer } from '../../../src/mcp/server.ts'
import { report } from '../../base/terminal.ts'
import type { SourceOptions } from '../../read/sources/source.ts'
import { type RunFlags, runOptionsOf } from '../../run/run-options.ts'
import { folderStore } from '../../store/local/folder.ts'
import { projectLibrary } from './library.ts'
import { Stock } from './stock.ts'

export interface McpFlags extends RunFlags, SourceOptions {
  store: string
}

/** Standard output is the protocol's alone. The client ends the server by closing its input. */
export async function mcp(flags: McpFlags): Promise<void> {
  const stock = new Stock(folderStore(flags.store), await runOptionsOf(flags))
  const library = projectLibrary(stock, { gemServer: flags.gemServer })
  serveStdio(() => createServer(library), { onerror: ({ message }) => report(`error: ${message}`) })
  await finished(process.stdin)
  await stock.close()
  // A gem that could not be built was told to the client, and is no failure of the server.
  process.exitCode = 0
}
