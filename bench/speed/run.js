// Measures Yardarm beside YARD and RDoc in one run, and prints medians and ratios. docs/measurements.md has the method.
// Usage: npm run bench -- [--runs N] [PART...]
import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { measureBuilds, measureRebuild } from './builds.js'
import { measureBundle, measureEdit, measureGiants, measureRi } from './bundles.js'
import { measureCpu } from './cpu.js'
import { measurePhone } from './phone.js'
import { measureRequests } from './requests.js'
import { measureScale } from './scale.js'
import { peerVersions, prepare } from './workshop.js'

const PARTS = {
  builds: measureBuilds,
  rebuild: measureRebuild,
  giants: measureGiants,
  bundle: measureBundle,
  edit: measureEdit,
  ri: measureRi,
  requests: measureRequests,
  phone: measurePhone,
  cpu: measureCpu,
  scale: measureScale,
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '3' } },
})
const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name))
if (unknown) throw new Error(`There is no part named ${unknown}. The parts are ${Object.keys(PARTS).join(', ')}.`)

prepare()
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}, ${peerVersions()}`)
for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  console.log(`\n${name}`)
  await PARTS[name](Number(values.runs))
}
