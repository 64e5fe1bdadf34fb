import type { SiteLinks } from '../urls/urls.ts'
import { BuildForm } from './builds/form.tsx'

/** The same for every reader. Its script shows and fills the part about a pin. */
export function BundleView({ links, mayAsk }: { links: SiteLinks; mayAsk: boolean }) {
  return (
    <div class="bundle">
      <h1>Your bundle</h1>
      <p id="ui-problem" class="notice danger" role="alert" hidden />
      <section id="ui-bundle" hidden>
        <p class="lead">Every gem now opens at its locked version, and the search covers just these.</p>
        <p id="ui-withheld" class="notice" hidden>
          <b>Left out, and sent nowhere:</b> <span />
        </p>
        <p id="ui-share">
          <input class="field" readonly aria-label="A link that pins this bundle" />
          <button type="button" class="button">
            Copy link
          </button>
        </p>
        <p id="ui-tally" class="muted" role="status" />
        {mayAsk && (
          <div id="ui-offer" hidden>
            <BuildForm wanted={[]} next={links.site('/bundle')} links={links}>
              Build the missing gems
            </BuildForm>
          </div>
        )}
        <ul class="entries" />
      </section>
      {/* No field has a name, so that even with no script the form sends nothing. */}
      <form id="ui-lockfile">
        <h2 hidden>Pin another</h2>
        <p>
          Drop a <code>Gemfile.lock</code> on this page, or paste it, to read every gem at its locked version. It is
          read in your browser. Only the names and versions of gems from rubygems.org leave it, and the site stores
          nothing.
        </p>
        <noscript>
          <p class="notice caution">Pinning needs JavaScript.</p>
        </noscript>
        <textarea class="field" rows={8} aria-label="The text of a Gemfile.lock" spellcheck={false} placeholder="GEM" />
        <p>
          <button type="submit" class="button">
            Pin this bundle
          </button>
          <input type="file" aria-label="Choose a Gemfile.lock" />
        </p>
      </form>
      <script defer src={links.asset('bundle.js')} />
    </div>
  )
}
