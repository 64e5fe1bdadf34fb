/** Sets up a site through wrangler, with a configuration made for the purpose, so that no checkout is needed. */
import { Failure } from '../../base/problems.ts'
import { COMPATIBILITY_DATE, type SiteFiles } from '../../base/site-files.ts'
import { print, report } from '../../base/terminal.ts'
import { type Account, findNamespace, findZone, namespaceTitle, openAccount } from './account.ts'
import { inspect } from './inspect.ts'
import { queueNames, requestBindings, setUpQueues } from './queues.ts'
import { requireSubdomain } from './subdomain.ts'
import { isLogin, requireToken, withoutToken } from './token.ts'
import { DEFAULT_WORKER } from './worker-name.ts'
import { runWrangler } from './wrangler.ts'

export interface Deployment {
  worker: string
  domain?: string
  /** Links to gems by subdomain even below a zone, where that takes a certificate of the operator's. */
  subdomains?: boolean
  /** Set if readers may ask for gems: how many requests one address may make in a minute. */
  rateLimit?: number
  bundle: SiteFiles
}

/** Where the site answers, and whether its links give each gem a subdomain. */
interface Place {
  host: string
  hasSubdomains: boolean
}

export async function deploy(deployment: Deployment): Promise<void> {
  const { worker, domain, rateLimit } = deployment
  const account = await openAccount(await requireToken())
  const place = await placeOf(deployment, account)
  let namespace = await findNamespace(account, worker)
  if (!namespace) {
    await wrangler(['kv', 'namespace', 'create', namespaceTitle(worker)], { name: worker }, account)
    namespace = await findNamespace(account, worker)
  }
  if (!namespace) throw new Failure(`The KV namespace ${namespaceTitle(worker)} is not there yet. Run this again.`)
  if (rateLimit) await setUpQueues(account, worker)

  report(await wrangler(['deploy'], configOf(deployment, namespace, place.hasSubdomains), account))
  print(`Deployed ${worker} to https://${place.host}`)

  // No gem need have this name: the site's own 404 page proves the wildcard.
  const findings = await inspect([place.host, ...(place.hasSubdomains ? [`any-gem.${place.host}`] : [])])
  print(`\n${findings.map(({ message }) => message).join('\n') || 'The site answers.'}`)
  if (domain && findings.some(({ mayLackRecord }) => mayLackRecord)) print(`\n${dnsAdvice(place)}`)
  const named = worker === DEFAULT_WORKER ? '' : ` --worker ${worker}`
  print(`\nAdd gems with: yardarm publish SOURCE...${named}`)
  if (rateLimit) print(`What readers ask for is built while this runs: yardarm builder${named}`)
  print(`Add Ruby's own classes with: yardarm publish ruby${named}`)
}

/** Needs no account, and sends nothing. So it takes a domain of two parts for a zone, and no other. */
export async function describeDeployment(deployment: Deployment): Promise<void> {
  const { worker, domain, subdomains } = deployment
  const title = namespaceTitle(worker)
  const hasSubdomains = subdomains || domain?.split('.').length === 2
  const config = configOf(deployment, `(the id of ${title})`, hasSubdomains)
  if (!domain) print('Would register a workers.dev subdomain, unless the account has one.')
  print(`Would create the KV namespace ${title}, unless it is there.`)
  if (deployment.rateLimit) {
    print(`Would create the queues ${Object.values(queueNames(worker)).join(', ')}, unless they are there.`)
  }
  print(`Would run \`wrangler deploy\` with this configuration:\n${JSON.stringify(config, null, 2)}`)
  report(await wrangler(['deploy', '--dry-run'], config, null))
  if (domain && !hasSubdomains) print(`\nUnless ${domain} is a zone, ${whyPaths(domain)}`)
  if (domain) print(`\n${dnsAdvice({ host: domain, hasSubdomains })}`)
}

async function placeOf({ worker, domain, subdomains = false }: Deployment, account: Account): Promise<Place> {
  if (!domain) return { host: `${worker}.${await requireSubdomain(account, worker)}.workers.dev`, hasSubdomains: false }
  const zone = await findZone(account, domain)
  if (!zone) throw new Failure(`${domain} is in no zone of this account. Add its domain at Cloudflare first.`)
  const hasSubdomains = subdomains || zone === domain
  if (!hasSubdomains) report(`In the zone ${zone}, ${whyPaths(domain)}`)
  return { host: domain, hasSubdomains }
}

function whyPaths(domain: string): string {
  return `the free certificate does not cover *.${domain}, so gems are linked as ${domain}/gems/NAME/.`
}

function configOf(
  { worker, domain, bundle, rateLimit }: Deployment,
  namespace: string,
  hasSubdomains: boolean,
): object {
  return {
    name: worker,
    main: bundle.worker,
    compatibility_date: COMPATIBILITY_DATE,
    assets: { directory: bundle.assets },
    kv_namespaces: [{ binding: 'DOCS', id: namespace }],
    ...(rateLimit && requestBindings(worker, rateLimit)),
    workers_dev: !domain,
    preview_urls: false,
    // Custom Domains take no wildcard, so subdomains need routes. With path links they still answer, if they can.
    ...(domain && { vars: { DOMAIN: domain, PATH_LINKS: !hasSubdomains }, routes: [`${domain}/*`, `*.${domain}/*`] }),
  }
}

/** A route needs a proxied record but no server behind it, and `100::` is the address that leads nowhere. */
function dnsAdvice({ host, hasSubdomains }: Place): string {
  const names = hasSubdomains ? [host, `*.${host}`] : [host]
  const records = names.map((name) => `  AAAA  ${name.padEnd(host.length + 2)}  100::  proxied`)
  return ['Add to the DNS at Cloudflare, unless the name has a proxied record already:', ...records].join('\n')
}

/** Resolves to what wrangler said. */
async function wrangler(args: string[], config: object, account: Account | null): Promise<string> {
  // The token of a login is left for wrangler to find, so that it can renew it.
  const token = isLogin() ? undefined : account?.token
  const variables = account ? { CLOUDFLARE_API_TOKEN: token, CLOUDFLARE_ACCOUNT_ID: account.id } : {}
  const { ok, output } = await runWrangler(args, config, variables)
  const said = account ? withoutToken(output, account.token) : output
  if (ok) return said
  report(said)
  throw new Failure(`\`wrangler ${args.join(' ')}\` failed, for the reason above.`)
}
