/** The page of a build: how it stands, and what came of it. */
import { type Build, isUnderWay } from '../../builds/state.ts'
import { type BuildReport, type BuildState, spellWanted, type Wanted } from '../../model/builds.ts'
import { safe } from '../../model/html.ts'
import type { SiteVisit } from '../../visit.ts'
import { raw } from '../raw.ts'
import { BuildForm, VersionForm } from './form.tsx'
import { Built } from './report.tsx'
import { Time } from './time.tsx'

interface BuildProps {
  visit: SiteVisit
  build: Build
  report: BuildReport | null
  /** When this reader asked, and the page that they wanted. */
  asked: number
  next: string | null
  /** A gem of the site that may have been meant. */
  near?: string
}

const LABELS: Record<BuildState, [text: string, tone: string]> = {
  none: ['not built', ''],
  queued: ['under way', ''],
  building: ['under way', ''],
  built: ['built', 'good'],
  failed: ['failed', 'alert-caution'],
  missing: ['missing', 'caution'],
}

const STEPS = { queued: 'Waiting for a builder', building: 'Building it, after its dependencies', built: 'Ready' }

export const titleOf = ({ name, version }: Wanted): string => (version ? `${name} ${version}` : name)

export function BuildView(props: BuildProps) {
  const { visit, build, report } = props
  const { wanted, release, gem, state } = build
  const [label, tone] = LABELS[state]
  return (
    <div class="build">
      <h1>
        {titleOf(release?.gem ?? wanted)} <span class={`label ${tone}`}>{label}</span>
      </h1>
      {release && <Built release={release} report={report} visit={visit} />}
      {!release && (isUnderWay(build) ? <Progress {...props} /> : <NotBuilt {...props} />)}
      {gem && visit.requests && !isUnderWay(build) && (
        <>
          <h2 id="another">Another version</h2>
          <VersionForm name={wanted.name} links={visit.links} />
        </>
      )}
    </div>
  )
}

/** The script follows the build's JSON. Without it the page loads itself again. */
function Progress({ visit: { links }, build: { wanted, state, reason }, asked, next }: BuildProps) {
  return (
    <>
      <p class="lead">
        Its documentation is being made. {next ? 'The page that you wanted will open' : 'This page will change'} when
        that is done.
      </p>
      <ol class="steps" data-build={`/builds/${spellWanted(wanted)}.json?asked=${asked}`}>
        {Object.entries(STEPS).map(([step, text]) => (
          <li data-step={step} aria-current={step === state ? 'step' : undefined}>
            {text}
          </li>
        ))}
      </ol>
      <div id="ui-status" class="visually-hidden" role="status" />
      {reason && <p class="notice caution">The last try came to nothing. {reason}</p>}
      <p class="muted">
        Most gems take a few seconds, and a large one with many dependencies some minutes. It can then take another
        minute to show where you are.
      </p>
      {raw(safe`<noscript><meta http-equiv="refresh" content="2"></noscript>`)}
      <script defer src={links.asset('builds.js')} />
    </>
  )
}

function NotBuilt({ visit: { links, requests }, build, next, near }: BuildProps) {
  const { wanted, state, reason, at, gem, offered = [] } = build
  const release = (version: string) => <a href={links.gem(wanted.name, version, '/')}>{version}</a>
  return (
    <>
      <p class="lead">{reason ?? 'This site does not have it.'}</p>
      {at && (
        <p class="muted">
          As of <Time at={at} />.
        </p>
      )}
      {near && (
        <p>
          Did you mean <a href={links.gem(near, null, '/')}>{near}</a>?
        </p>
      )}
      {offered.length > 0 && (
        <p>The newest that it has: {offered.map((version, index) => [index > 0 && ', ', release(version)])}.</p>
      )}
      {gem && (
        <p>
          This site has <a href={links.gem(gem.name, null, '/versions')}>other releases of {gem.name}</a>.
        </p>
      )}
      {state === 'missing' && !gem && (
        <p>
          <a href={links.site(`/search?q=${wanted.name}`)}>Search for {wanted.name}</a>
        </p>
      )}
      {requests && (
        <BuildForm wanted={[wanted]} next={next} links={links}>
          {state === 'none' ? 'Build it' : 'Try again'}
        </BuildForm>
      )}
    </>
  )
}
