import { setFlagsFromString } from 'node:v8'

/**
 * A build runs much code for a short time, and on Node 20 V8 spends more on optimising it than that wins back: about a
 * third of all CPU time. These compile every function quickly at once, and optimise only the hottest, each by itself.
 */
const NODE_20_FLAGS = '--always-sparkplug --no-turbo-inlining --interrupt-budget=400000'

/**
 * The parsers and renderers are loaded only when there is something to build. The flags come last, since Node's own
 * modules load more slowly once any has changed. The package's API does without them, and leaves its host as it is.
 */
export async function loadPipeline(): Promise<typeof import('../pipeline.ts')> {
  const pipeline = await import('../pipeline.ts')
  if (process.versions.node.startsWith('20.')) setFlagsFromString(NODE_20_FLAGS)
  return pipeline
}
