/** The tools of the Model Context Protocol server, whatever the transport. */
import { type CallToolResult, McpServer } from '@modelcontextprotocol/server'
import * as z from 'zod'
import manifest from '../../package.json' with { type: 'json' }
import type { Block } from '../prose/blocks.ts'
import { writeMarkdown } from '../prose/markdown.ts'
import { MAX_FRAME_LENGTH } from '../search/query.ts'
import * as answers from './answers.ts'
import type { Library } from './library.ts'
import { pageOf } from './paging.ts'

export { type Library, Refusal, type Shelf } from './library.ts'
export { searchReleases } from './results.ts'

const text = z.string().trim().max(MAX_FRAME_LENGTH)
const gem = text.min(1).describe('The name of a gem, such as `activerecord`; `ruby` for the language itself')
const version = text.min(1).describe('Such as `3.0.8`')
const page = z.number().int().min(1).optional().describe('Of a long answer; the first by default')
const annotations = { readOnlyHint: true, idempotentHint: true }

const SEARCH = {
  description:
    'Finds Ruby methods, classes and guides, each with its signature and first sentence. ' +
    'Where no name matches it offers near spellings and the full text. Pass a path from the results to `read`.',
  inputSchema: z.object({
    query: text.min(1).describe('A name, `Class#method`, a line of Ruby or of a backtrace, words, or "a phrase"'),
    gem: gem.optional(),
  }),
  annotations,
}

const READ = {
  description:
    'Gives the documentation of one method, class, constant or guide as Markdown. A method may be inherited.',
  inputSchema: z.object({
    path: text.describe('Such as `Rack::Request#params`, `Rack::Request.new`, `Rack::Request` or `README.md`'),
    gem: gem.optional(),
    version: version.optional(),
    page,
  }),
  annotations,
}

const VERSIONS = {
  description: 'Lists the documented versions of a gem, and says which is read by default.',
  inputSchema: z.object({ gem, page }),
  annotations,
}

const DIFF = {
  description: "Lists what changed in a gem's API between two versions, with what can break a caller first.",
  inputSchema: z.object({ gem, from: version, to: version, page }),
  annotations,
}

/** What a tool throws, the SDK gives to the client as that tool's error. */
export function createServer(library: Library): McpServer {
  const options = { instructions: library.instructions, capabilities: { tools: { listChanged: false } } }
  const server = new McpServer({ name: manifest.name, version: manifest.version }, options)
  server.registerTool('search', SEARCH, (asked) => written(answers.search(library, asked)))
  server.registerTool('read', READ, (asked) => written(answers.read(library, asked), asked.page))
  server.registerTool('versions', VERSIONS, (asked) => written(answers.versions(library, asked), asked.page))
  server.registerTool('diff', DIFF, (asked) => written(answers.diff(library, asked), asked.page))
  return server
}

/** A client follows a path with `read`, so links within the site would only cost it tokens. */
async function written(blocks: Promise<Block[]>, page?: number): Promise<CallToolResult> {
  const markdown = writeMarkdown(await blocks, () => null)
  return { content: [{ type: 'text', text: pageOf(markdown, page) }] }
}
