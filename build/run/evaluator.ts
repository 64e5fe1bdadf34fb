import type { SourceOptions } from '../read/sources/source.ts'

/** Lends the resolver to the reading of gemspecs, which comes before it. It is loaded only if one has need of it. */
export function withEvaluator<Options extends SourceOptions>(options: Options): Options {
  return {
    ...options,
    loadEvaluator: async (read) => (await import('../resolve/gemspec.ts')).loadEvaluator(read),
  } satisfies SourceOptions
}
