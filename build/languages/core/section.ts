/** The shape of table.ts, which scripts/core-table/generate.rb writes. */
import type { Visibility } from '../../../src/model/registry.ts'

/** A constant's value. A string stands for a module if it starts with `::`, and for a symbol if with `:`. */
export type Written = null | string | Written[] | { [key: string]: Written }

/** Names with spaces between. */
type Names = string

/** What one library gives a namespace. `#` marks instance methods and `.` singleton ones; commas join aliases. */
export interface Section extends Partial<Record<`${Visibility | 'undefined'}${'#' | '.'}`, Names>> {
  kind?: 'class' | 'module'
  superclass?: string
  prepends?: Names
  includes?: Names
  extends?: Names
  constants?: Names
  values?: Record<string, Written>
}
