import type { Registry } from '../../src/model/registry.ts'

/** What is worth keeping of a registry to build others against. No dependent looks at documents or images. */
export const forDependents = (registry: Registry): Registry => ({ ...registry, documents: [], images: [] })
