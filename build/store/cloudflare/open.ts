import { cacheFolder } from '../../base/cache-folder.ts'
import { Failure } from '../../base/problems.ts'
import { report } from '../../base/terminal.ts'
import { memoryStore } from '../memory.ts'
import type { Store } from '../store.ts'
import { type Account, findNamespace, namespaceTitle, openAccount } from './account.ts'
import { connect } from './api.ts'
import { keepingPacks } from './kept-packs.ts'
import { cloudflareStore } from './store.ts'
import { findToken, requireToken } from './token.ts'

export interface CloudflareSite {
  account: Account
  store: Store
  /** The same site, by calls that leave another share of the API's allowance to others. */
  leaving(reserve: number): CloudflareSite
}

export async function openCloudflareStore(worker: string): Promise<Store> {
  return (await openCloudflareSite(worker)).store
}

export async function openCloudflareSite(worker: string): Promise<CloudflareSite> {
  const site = await findSite(await requireToken(), worker)
  if (site) return site
  throw new Failure(`This account has no KV namespace ${namespaceTitle(worker)}. Run \`yardarm deploy\` first.`)
}

/** For a dry run, which someone with no account yet may want in order to see what a site would take. */
export async function openCloudflareStoreOrEmpty(worker: string): Promise<Store> {
  const token = await findToken()
  const site = token && (await findSite(token, worker))
  if (site) return site.store
  report(`There is no ${token ? 'deployed site' : 'Cloudflare token'}, so this counts for an empty site.`)
  return memoryStore()
}

async function findSite(token: string, worker: string): Promise<CloudflareSite | null> {
  const account = await openAccount(token)
  const namespace = await findNamespace(account, worker)
  return namespace ? siteOf(account, namespace) : null
}

function siteOf(account: Account, namespace: string): CloudflareSite {
  return {
    account,
    store: keepingPacks(cloudflareStore(account, namespace), cacheFolder('packs')),
    leaving: (reserve) => siteOf({ ...account, api: connect(account.token, reserve) }, namespace),
  }
}
