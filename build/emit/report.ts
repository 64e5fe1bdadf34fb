import type { BuildReport } from '../../src/model/builds.ts'
import type { Registry } from '../../src/model/registry.ts'
import type { Warning } from '../base/problems.ts'
import { KINDS, subjectsOf } from './coverage.ts'

/** Enough for an author to start on, and few enough for a page. */
const MOST_WARNINGS = 200
const MESSAGE_LENGTH = 400

export function reportOf(registry: Registry, warnings: Warning[]): BuildReport {
  const subjects = subjectsOf(registry, { all: false })
  const listed = new Set(registry.sources.map(({ file }) => file))
  return {
    warnings: warnings.slice(0, MOST_WARNINGS).map(({ file, line, message }) => {
      return { file, line, message: message.slice(0, MESSAGE_LENGTH), isListed: listed.has(file) }
    }),
    warningCount: warnings.length,
    coverage: KINDS.map((kind) => {
      const ofKind = subjects.filter((subject) => subject.kind === kind)
      return { kind, total: ofKind.length, documented: ofKind.filter(({ documented }) => documented).length }
    }),
  }
}
