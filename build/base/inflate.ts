/** Imported for its effect by each entry point: Node's own zlib reads packs much faster than its web streams. */
import { inflateSync } from 'node:zlib'
import { inflateWith } from '../../src/model/pack.ts'

inflateWith(inflateSync)
