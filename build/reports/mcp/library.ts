/** The project in the current folder, its locked gems and its Ruby. It is read for each question, as it may have changed. */
import { setTimeout } from 'node:timers/promises'
import { meaningsIn, SPELT } from '../../../src/lookup/index.ts'
import { type Library, Refusal, type Shelf, searchReleases } from '../../../src/mcp/server.ts'
import { isRuby, RUBY } from '../../../src/model/ruby.ts'
import { type Release, readGem } from '../../../src/store/index.ts'
import { explain } from '../../base/failures.ts'
import { counted, showProgress } from '../../base/terminal.ts'
import { nearName } from '../../read/sources/near-name.ts'
import { loadFinder } from '../../read/sources/open.ts'
import { ANY_VERSION } from '../../read/sources/requirement.ts'
import { minorOf } from '../../read/sources/rubies.ts'
import type { SourceOptions } from '../../read/sources/source.ts'
import { isGemName, isGemVersion } from '../../read/sources/specification.ts'
import { addDependencies } from '../../run/gather.ts'
import { type BuildJob, jobOf } from '../../run/job.ts'
import { Outcomes, titleOf } from '../../run/outcomes.ts'
import { rubyJob } from '../../run/ruby-job.ts'
import { listGems } from '../../store/gems.ts'
import { likelyGems } from '../ri/installed.ts'
import { otherReleases, readProject, storedRelease } from '../ri/releases.ts'
import type { Stock } from './stock.ts'

/** How many milliseconds a question waits for the whole bundle. Clients give up after a minute. */
const PATIENCE = 20_000
const NAMED_GEMS = 5

export function projectLibrary(stock: Stock, options: SourceOptions): Library {
  return {
    instructions:
      "The documentation of this Ruby project, of its gems at the versions in its lockfile, and of its Ruby. Any other gem can be read by naming it. A gem's first use takes a few seconds.",
    kv: stock.store,
    open: (gem, version) => open(stock, options, gem, version),
    shelf: (query) => shelf(stock, options, query),
    async search(query) {
      const { releases, caveat: lack } = await shelf(stock, options, query)
      const { results, caveat } = await searchReleases(releases, query)
      return { results, caveat: [lack, caveat].filter(Boolean).join(' ') }
    },
    urlOf: () => null,
  }
}

/** Empty outside a project. */
async function jobsOfProject(options: SourceOptions): Promise<BuildJob[]> {
  const { own, locked } = await readProject(options)
  return own ? [own, ...locked] : locked
}

async function open(stock: Stock, options: SourceOptions, name: string, version?: string): Promise<Release> {
  if (!isGemName(name)) throw new Refusal(`${name} is not a gem's name.`)
  if (version && !isGemVersion(version)) throw new Refusal(`${version} is not a version.`)
  if (name === RUBY && (!version || isRuby({ name, version }))) {
    const ruby = rubyJob(options, version && minorOf(version))
    return built(stock, ruby, [ruby])
  }
  const jobs = await jobsOfProject(options)
  const locked = jobs.find((job) => job.name === name && (!version || job.version === version))
  if (locked) return built(stock, locked, jobs)

  const wanted = version ?? (await readGem(stock.store, name))?.latest.gem.version
  const stored = wanted && (await storedRelease(stock.store, { name, version: wanted }))
  if (stored) return stored

  const finder = await loadFinder(options)
  const origin = await finder.find(name, version ? `= ${version}` : ANY_VERSION).catch(async (error) => {
    const known = [...jobs, ...(await listGems(stock.store))].map((gem) => gem.name)
    const near = nearName(name, known)
    const hint = near ? ` Did you mean ${near}?` : ''
    throw new Refusal(`${version ? `${name} ${version}` : name}: ${explain(error)}${hint}`)
  })
  const job = jobOf(name, origin, false)
  const withDependencies = [job]
  await addDependencies(withDependencies, finder, new Outcomes(showProgress))
  return built(stock, job, withDependencies)
}

async function built(stock: Stock, job: BuildJob, jobs: BuildJob[]): Promise<Release> {
  await stock.provide([job], jobs)
  const release = await storedRelease(stock.store, job)
  if (!release) throw new Refusal(`${titleOf(job)} could not be built: ${stock.failureOf(job)}`)
  return release
}

/** The gems that the query seems to name are built first. What takes too long goes on after the answer. */
async function shelf(stock: Stock, options: SourceOptions, query: string): Promise<Shelf> {
  const ofProject = await jobsOfProject(options)
  const jobs = [...ofProject, rubyJob(options)]
  const likely = jobs.filter(({ name }) => likelyGems(query).includes(name))
  const stored = async (some: BuildJob[]) => Promise.all(some.map((job) => storedRelease(stock.store, job)))

  const provideAll = async (): Promise<void> => {
    await stock.provide(likely, jobs)
    const meanings = await meaningsIn(
      (await stored(likely)).filter((release) => release !== null),
      query,
    )
    const isAnswered = meanings.some(({ doubt, hit }) => doubt === SPELT && /-/.test(hit.kind))
    if (!isAnswered) await stock.provide(jobs, jobs)
  }
  await Promise.race([provideAll(), setTimeout(PATIENCE, null, { ref: false })])

  const releases = await stored(jobs)
  const caveat = caveatOn(
    stock,
    jobs.filter((_, at) => !releases[at]),
  )
  if (ofProject.length > 0) return { releases: releases.filter((release) => release !== null), caveat }
  return { releases: await otherReleases(stock.store, { own: undefined, locked: [] }), caveat }
}

function caveatOn(stock: Stock, lacking: BuildJob[]): string {
  const failed = lacking.filter((job) => stock.failureOf(job))
  const waiting = lacking.length - failed.length
  const names = failed.slice(0, NAMED_GEMS).map(titleOf).join(', ')
  const more = failed.length > NAMED_GEMS ? ` and ${failed.length - NAMED_GEMS} more` : ''
  return [
    waiting > 0 && `Not yet built, and so left out: ${counted(waiting, 'gem')}. Name a \`gem\`, or ask again.`,
    failed.length > 0 && `Left out, as they could not be built: ${names}${more}.`,
  ]
    .filter(Boolean)
    .join(' ')
}
