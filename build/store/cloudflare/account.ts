import { Failure } from '../../base/problems.ts'
import { type Api, connect } from './api.ts'

export interface Account {
  id: string
  token: string
  api: Api
}

/** The account in the environment, else the only one that the token opens. */
export async function openAccount(token: string): Promise<Account> {
  const api = connect(token)
  const given = process.env.CLOUDFLARE_ACCOUNT_ID?.trim()
  if (given) return { id: given, token, api }

  const { result } = await api((client) => client.accounts.list({ per_page: 50 }))
  const [only, ...others] = result
  if (only && others.length === 0) return { id: only.id, token, api }
  const choices = result.map(({ id, name }) => `${id} (${name})`).join(', ')
  throw new Failure(`Set CLOUDFLARE_ACCOUNT_ID to ${only ? `one of ${choices}` : 'the id of your account'}.`)
}

/** The name of the account's zone that holds a host, or null if it has none. */
export async function findZone({ id, api }: Account, host: string): Promise<string | null> {
  for (let name = host; name.includes('.'); name = name.slice(name.indexOf('.') + 1)) {
    const query = { name, 'account.id': id }
    const { result } = await api((client) => client.get<{ result: object[] }>('/zones', { query }))
    if (result.length > 0) return name
  }
  return null
}

/** The title that wrangler itself would give the namespace of the binding DOCS. */
export const namespaceTitle = (worker: string): string => `${worker}-docs`

/** The id of a worker's KV namespace, if it has been made. */
export function findNamespace({ id, api }: Account, worker: string): Promise<string | null> {
  return api(async (client) => {
    for await (const namespace of client.kv.namespaces.list({ account_id: id, per_page: 100 })) {
      if (namespace.title === namespaceTitle(worker)) return namespace.id
    }
    return null
  })
}
