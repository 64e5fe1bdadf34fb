import { cacheFolder } from '../../base/cache-folder.ts'
import { Failure } from '../../base/problems.ts'
import { report } from '../../base/terminal.ts'
import { memoryStore } from '../memory.ts'
import type { Store } from '../store.ts'
import { findNamespace, namespaceTitle, openAccount } from './account.ts'
import { keepingPacks } from './kept-packs.ts'
import { cloudflareStore } from './store.ts'
import { findToken, requireToken } from './token.ts'

export async function openCloudflareStore(worker: string): Promise<Store> {
  const store = await storeOf(await requireToken(), worker)
  if (store) return store
  throw new Failure(`This account has no KV namespace ${namespaceTitle(worker)}. Run \`yardarm deploy\` first.`)
}

/** For a dry run, which someone with no account yet may want in order to see what a site would take. */
export async function openCloudflareStoreOrEmpty(worker: string): Promise<Store> {
  const token = await findToken()
  const store = token && (await storeOf(token, worker))
  if (store) return store
  report(`There is no ${token ? 'deployed site' : 'Cloudflare token'}, so this counts for an empty site.`)
  return memoryStore()
}

async function storeOf(token: string, worker: string): Promise<Store | null> {
  const account = await openAccount(token)
  const namespace = await findNamespace(account, worker)
  return namespace ? keepingPacks(cloudflareStore(account, namespace), cacheFolder('packs')) : null
}
