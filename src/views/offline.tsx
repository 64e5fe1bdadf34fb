/** The server never learns what a reader keeps. static/portable/offline/controls.ts fills these in and shows them. */
import { META_POLICY } from '../http/security.ts'
import type { SiteLinks } from '../urls/urls.ts'
import type { ReleaseVisit, SiteVisit } from '../visit.ts'

/** A site can be installed and read offline. An export has no server to send its policy, and so states it. */
export function PortableHead({ visit: { site, links } }: { visit: SiteVisit }) {
  if (links.exported) return <meta http-equiv="Content-Security-Policy" content={META_POLICY} />
  return (
    <>
      <link rel="manifest" href="/manifest.webmanifest" />
      <link rel="apple-touch-icon" href={site.logo ?? links.asset('icon-192.png')} />
      <script defer src={links.asset('offline.js')} />
    </>
  )
}

export function KeepOffline({ visit: { release, links } }: { visit: ReleaseVisit }) {
  if (links.exported) return null
  const { gem, digest, packs } = release.record
  const megabytes = packs.reduce((sum, { bytes }) => sum + bytes, 0) / 1e6
  return (
    <div id="ui-offline" class="offline" hidden>
      <div id="ui-keep" class="setting" data-root={links.gem(gem.name, gem.version, '/')} data-digest={digest}>
        <span>
          {gem.name} {gem.version} <small class="muted">{Math.max(megabytes, 0.1).toFixed(1)} MB</small>
        </span>
        <progress aria-label="Saving" hidden />
        <button type="button" class="button" data-action="keep">
          Keep offline
        </button>
      </div>
      <KeptReleases />
    </div>
  )
}

/** The same offer, for outside the settings. Once the release is kept, the second button leads to them. */
export function KeepOfflineButton({ links }: { links: SiteLinks }) {
  if (links.exported) return null
  return (
    <span class="keep-offline">
      <button type="button" data-action="keep-here">
        Keep offline
      </button>
      <button type="button" data-action="show-kept">
        Kept offline
      </button>
    </span>
  )
}

/** The service worker shows this in place of a page that it does not have. */
export function OfflineNotice() {
  return (
    <>
      <h1>Offline</h1>
      <p class="lead">
        With no network, only the pages that you have read and the releases that you keep offline can be shown.
      </p>
      <div id="ui-offline" hidden>
        <KeptReleases />
      </div>
    </>
  )
}

function KeptReleases() {
  return (
    <>
      <ul id="ui-kept" class="kept" aria-label="Kept offline" />
      <p id="ui-offline-status" class="muted" role="status" />
    </>
  )
}
