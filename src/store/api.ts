import { API_ENTRY, Api } from '../model/api.ts'
import { Unavailable } from './kv.ts'
import type { Release } from './release.ts'

export async function readApi(release: Release): Promise<Api> {
  const { name, version } = release.record.gem
  const bytes = await release.bytes(API_ENTRY)
  if (!bytes) throw new Unavailable(`${name} ${version} lacks its API`)
  return new Api(bytes)
}
