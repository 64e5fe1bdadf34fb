import { domainToASCII } from 'node:url'
import { type Command, InvalidArgumentError } from 'commander'
import { SHIPPED, type SiteFiles } from '../../base/site-files.ts'
import { withExamples } from '../options.ts'
import { withWorkerOption } from '../target-options.ts'

interface Flags {
  worker: string
  domain?: string
  config?: string
  dryRun?: boolean
}

export function define(command: Command): void {
  command
    .description('Set up or update the site at Cloudflare: its KV namespace, worker, assets and routes')
    .option('--domain <host>', 'a domain of your account, whose subdomains will be gems', domainOf)
    .option('--config <file>', "a module with the site's own name, look and views")
    .option('--dry-run', 'show all that would be done, and do nothing')
    .action(async ({ worker, domain, config, dryRun }: Flags) => {
      const { deploy, describeDeployment } = await import('../../store/cloudflare/deploy.ts')
      await (dryRun ? describeDeployment : deploy)({
        worker,
        domain,
        bundle: config ? await configuredFiles(config) : SHIPPED,
      })
    })
  withExamples(withWorkerOption(command), [
    ['deploy', 'a site at workers.dev'],
    ['deploy --domain example.com', 'example.com, with a subdomain for each gem'],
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
