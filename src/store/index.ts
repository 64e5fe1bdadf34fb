/** Reading a store. It stands apart from `public.ts`, so that a command which renders no page loads no view. */
export { labelOf, plainSpelling } from '../urls/labels.ts'
export { type Kv, NewerFormat, Unavailable } from './kv.ts'
export { parseRecord, readGem, readRecord, readRelease, readValue } from './records.ts'
export { loadRegistry } from './registry.ts'
export { Release } from './release.ts'
export { readRuby } from './ruby.ts'
export { readSite } from './site.ts'
