/** Sets up a site through wrangler, with a configuration made for the purpose, so that no checkout is needed. */
import { Failure } from '../../base/problems.ts'
import { COMPATIBILITY_DATE, type SiteFiles } from '../../base/site-files.ts'
import { print, report } from '../../base/terminal.ts'
import { type Account, findNamespace, namespaceTitle, openAccount } from './account.ts'
import { requireToken, withoutToken } from './token.ts'
import { DEFAULT_WORKER } from './worker-name.ts'
import { runWrangler } from './wrangler.ts'

export interface Deployment {
  worker: string
  domain?: string
  bundle: SiteFiles
}

export async function deploy(deployment: Deployment): Promise<void> {
  const { worker, domain } = deployment
  const account = await openAccount(await requireToken())
  let namespace = await findNamespace(account, worker)
  if (!namespace) {
    await wrangler(['kv', 'namespace', 'create', namespaceTitle(worker)], { name: worker }, account)
    namespace = await findNamespace(account, worker)
  }
  if (!namespace) throw new Failure(`The KV namespace ${namespaceTitle(worker)} is not there yet. Run this again.`)

  const output = await wrangler(['deploy'], configOf(deployment, namespace), account)
  report(output)
  const address = domain ? `https://${domain}` : /https:\/\/\S+\.workers\.dev/.exec(output)?.[0]
  print(`Deployed ${worker}${address ? ` to ${address}` : ''}`)
  if (domain) print(`\n${dnsAdvice(domain)}`)
  print(`\nAdd gems with: yardarm publish SOURCE...${worker === DEFAULT_WORKER ? '' : ` --worker ${worker}`}`)
}

/** Needs no account, and sends nothing. */
export async function describeDeployment(deployment: Deployment): Promise<void> {
  const title = namespaceTitle(deployment.worker)
  const config = configOf(deployment, `(the id of ${title})`)
  print(`Would create the KV namespace ${title}, unless it is there.`)
  print(`Would run \`wrangler deploy\` with this configuration:\n${JSON.stringify(config, null, 2)}`)
  report(await wrangler(['deploy', '--dry-run'], config, null))
  if (deployment.domain) print(`\n${dnsAdvice(deployment.domain)}`)
}

function configOf({ worker, domain, bundle }: Deployment, namespace: string): object {
  return {
    name: worker,
    main: bundle.worker,
    compatibility_date: COMPATIBILITY_DATE,
    assets: { directory: bundle.assets },
    kv_namespaces: [{ binding: 'DOCS', id: namespace }],
    workers_dev: !domain,
    preview_urls: false,
    // Custom Domains take no wildcard, so subdomains need routes.
    ...(domain && { vars: { DOMAIN: domain }, routes: [`${domain}/*`, `*.${domain}/*`] }),
  }
}

/** A route needs a proxied record but no server behind it, and `100::` is the address that leads nowhere. */
function dnsAdvice(domain: string): string {
  const records = [domain, `*.${domain}`].map((name) => `  AAAA  ${name.padEnd(domain.length + 2)}  100::  proxied`)
  const lines = ['Add these DNS records at Cloudflare, unless the names have proxied records already:', ...records]
  if (domain.split('.').length > 2) {
    lines.push(`Unless ${domain} is a zone of its own, the free certificate does not cover *.${domain}.`)
  }
  return lines.join('\n')
}

/** Resolves to what wrangler said. */
async function wrangler(args: string[], config: object, account: Account | null): Promise<string> {
  const variables = account ? { CLOUDFLARE_API_TOKEN: account.token, CLOUDFLARE_ACCOUNT_ID: account.id } : {}
  const { ok, output } = await runWrangler(args, config, variables)
  const said = account ? withoutToken(output, account.token) : output
  if (ok) return said
  report(said)
  throw new Failure(`\`wrangler ${args.join(' ')}\` failed, for the reason above.`)
}
