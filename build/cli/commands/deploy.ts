import { domainToASCII } from 'node:url'
import { type Command, InvalidArgumentError } from 'commander'
import { SHIPPED, type SiteFiles } from '../../base/site-files.ts'
import { type RequestFlags, withRequestOptions } from '../fill/options.ts'
import { withExamples } from '../options.ts'
import { withWorkerOption } from '../target-options.ts'

interface Flags extends RequestFlags {
  worker: string
  domain?: string
  subdomains?: boolean
  config?: string
  dryRun?: boolean
}

export function define(command: Command): void {
  command
    .description('Set up or update the site at Cloudflare: its KV namespace, worker, assets and routes')
    .option('--domain <host>', 'a domain of your account, or a name in one', domainOf)
    .option('--subdomains', 'link gems as NAME.HOST even below a domain, if you have a certificate for that')
    .option('--config <file>', "a module with the site's own name, look and views")
    .option('--dry-run', 'show all that would be done, and do nothing')
    .action(async ({ worker, domain, subdomains, config, dryRun, onRequest, rateLimit }: Flags) => {
      const { deploy, describeDeployment } = await import('../../store/cloudflare/deploy.ts')
      await (dryRun ? describeDeployment : deploy)({
        worker,
        domain,
        subdomains,
        rateLimit: onRequest ? rateLimit : undefined,
        bundle: config ? await configuredFiles(config) : SHIPPED,
      })
    })
  withExamples(withWorkerOption(withRequestOptions(command)), [
    ['deploy', 'a site at workers.dev'],
    ['deploy --domain example.com', 'example.com, with a subdomain for each gem'],
    ['deploy --domain docs.example.com', 'docs.example.com, with a path for each gem'],
    ['deploy --on-request', 'with queues, from which `yardarm builder` builds what readers ask for'],
  ])
}

async function configuredFiles(file: string): Promise<SiteFiles> {
  const [{ loadConfig }, { prepareSite }] = await Promise.all([
    import('../../run/config/load.ts'),
    import('../../run/config/site.ts'),
  ])
  return prepareSite((await loadConfig(file)).site)
}

function domainOf(text: string): string {
  const domain = /[/:?#]/.test(text) ? '' : domainToASCII(text).replace(/\.$/, '')
  if (/^(?:[a-z0-9-]+\.)+[a-z][a-z0-9-]*$/.test(domain)) return domain
  throw new InvalidArgumentError('Give a host alone, such as example.com.')
}
