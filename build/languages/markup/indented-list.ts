/** Authors indent a list under the line that brings it in, and both markups would then set it as code. */
import { indentOf, isBlank, type Line } from '../comments/lines.ts'

const ITEM = /^ *(?:[*-]|\d+\.|\S+::) +(?=\S)/
/** Code marks, or words in a row. A list of YAML has neither. */
const PROSE = /\+[\w:][^\s+]*\+|`[^`]+`|<tt>|\*\*\w|\b[A-Za-z]+,? [a-z]+,? [a-z]+\b/

/** True if all that stands as far left as the first line is an item, and at least half of the items read as prose. */
export function isIndentedList(lines: Line[]): boolean {
  const [first] = lines
  if (!first || !ITEM.test(first.text)) return false
  const outer = lines.filter((line) => !isBlank(line) && indentOf(line) <= indentOf(first))
  const isItem = (line: Line): boolean => indentOf(line) === indentOf(first) && ITEM.test(line.text)
  return outer.every(isItem) && outer.filter(({ text }) => PROSE.test(text)).length * 2 >= outer.length
}
