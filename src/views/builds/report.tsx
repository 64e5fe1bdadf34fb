/** What the build of a release found, for its author above all. */
import { sourceAddress } from '../../model/addresses.ts'
import { type BuildReport, percentDocumented } from '../../model/builds.ts'
import type { ReleaseRecord } from '../../model/stored.ts'
import type { SiteLinks } from '../../urls/urls.ts'
import type { SiteVisit } from '../../visit.ts'
import { counted } from '../lists/names.ts'
import { Time } from './time.tsx'

interface BuiltProps {
  release: ReleaseRecord
  /** Null for a release that was stored before there were reports. */
  report: BuildReport | null
  visit: SiteVisit
}

export function Built({ release, report, visit: { links, canonicalLinks } }: BuiltProps) {
  const { gem, built, dependencies } = release
  const home = canonicalLinks.gem(gem.name, null, '/')
  return (
    <>
      <p class="lead">
        <a href={links.gem(gem.name, gem.version, '/')}>Read its documentation</a>.
      </p>
      <dl class="facts">
        {built && (
          <div>
            <dt>Built</dt>
            <dd>
              <Time at={built.at} />, in {Math.max(built.milliseconds / 1000, 0.1).toFixed(1)} s
            </dd>
          </div>
        )}
        {dependencies.length > 0 && (
          <div>
            <dt>Against</dt>
            <dd>
              {dependencies.map(({ name, version }, index) => [
                index > 0 && ', ',
                <a href={links.gem(name, version, '/')}>{`${name} ${version}`}</a>,
              ])}
            </dd>
          </div>
        )}
      </dl>
      {report && <Coverage report={report} />}
      {report && <Warnings report={report} release={release} links={links} />}
      <h2 id="badge">A badge for the README</h2>
      <pre>
        <code>{`[![Documentation](${home}badge.svg)](${home})`}</code>
      </pre>
      <p class="muted">
        It shows the latest version, or as <code>badge.svg?documented</code> how much is documented.
      </p>
    </>
  )
}

function Coverage({ report }: { report: BuildReport }) {
  const kinds = report.coverage.filter(({ total }) => total > 0)
  if (kinds.length === 0) return <h2 id="documented">Nothing public to document</h2>
  return (
    <>
      <h2 id="documented">{percentDocumented(report)}% documented</h2>
      <dl class="facts">
        {kinds.map(({ kind, total, documented }) => (
          <div>
            <dt>{kind === 'class' ? 'Classes' : `${kind.charAt(0).toUpperCase()}${kind.slice(1)}s`}</dt>
            <dd>
              <meter value={documented} max={total} aria-hidden="true" /> {documented} of {total}
            </dd>
          </div>
        ))}
      </dl>
    </>
  )
}

function Warnings({ report, release, links }: { report: BuildReport; release: ReleaseRecord; links: SiteLinks }) {
  const { warnings, warningCount } = report
  const { name, version } = release.gem
  if (warningCount === 0) return <h2 id="warnings">No warnings</h2>
  return (
    <>
      <h2 id="warnings">{counted(warningCount, 'warning')}</h2>
      <ul class="entries">
        {warnings.map(({ file, line, message, isListed }) => {
          const place = <code>{`${file}:${line}`}</code>
          return (
            <li>
              {isListed ? <a href={links.gem(name, version, sourceAddress(file, line))}>{place}</a> : place}
              <p>{message}</p>
            </li>
          )
        })}
      </ul>
      {warningCount > warnings.length && (
        <p class="muted">
          These are the first {warnings.length}. <code>{`yardarm check ${name}@${version}`}</code> lists them all.
        </p>
      )}
    </>
  )
}
