/** TomDoc says in the layout of its paragraphs what YARD says in tags, so it is rewritten in those. */
import { dedent, fencedLines, indentOf, isBlank, type Line, trimLines } from './lines.ts'

const STATUS = /^(Public|Internal|Private|Deprecated): +(?=\S)/
const ARGUMENT = /^( *)([*&:]{0,2}\w+[:?]?|\.\.\.) +- +(?=\S)/
const EXAMPLES = /^Examples?:?$/
const OUTCOME = /^(Returns|Raises|Yields) +(?=\S)/

const STATUS_TAGS: Record<string, string> = {
  Internal: '@api private',
  Private: '@api private',
  Deprecated: '@deprecated',
}

export function looksLikeTomdoc(lines: Line[]): boolean {
  const first = lines.find((line) => !isBlank(line))
  if (STATUS.test(first?.text ?? '') || lines.some(({ text }) => text === ':markup: tomdoc')) return true
  const opensWith = (pattern: RegExp): boolean =>
    lines.some(
      (line, at) => line !== first && indentOf(line) === 0 && pattern.test(line.text) && lines[at - 1]?.text === '',
    )
  return opensWith(ARGUMENT) && opensWith(OUTCOME)
}

export function fromTomdoc(lines: Line[]): Line[] {
  const [opening, ...paragraphs] = paragraphsOf(lines)
  const [first, ...more] = opening ?? []
  if (!first) return lines
  const [prefix = '', status = ''] = STATUS.exec(first.text) ?? []
  // The lines after the first are often set under its text.
  const description = [
    { ...first, text: first.text.slice(prefix.length) },
    ...(prefix && hangs(more, prefix) ? dedent(more) : more),
  ]
  const tag = STATUS_TAGS[status]
  return [description, ...paragraphs.map(rewritten), tag ? [{ ...first, text: tag }] : []].flatMap((paragraph) => [
    ...paragraph,
    { text: '', number: paragraph.at(-1)?.number ?? first.number },
  ])
}

const hangs = ([line]: Line[], prefix: string): boolean => line !== undefined && indentOf(line) === prefix.length

/** What is indented, or fenced, stays with the paragraph above it. */
function paragraphsOf(lines: Line[]): Line[][] {
  const fenced = fencedLines(lines)
  const paragraphs: Line[][] = []
  for (const [at, line] of lines.entries()) {
    const last = paragraphs.at(-1)
    const opens = !isBlank(line) && indentOf(line) === 0 && !fenced.has(line) && lines[at - 1]?.text === ''
    if (last && !opens) last.push(line)
    else if (!isBlank(line)) paragraphs.push([line])
  }
  return paragraphs.map(trimLines)
}

function rewritten(paragraph: Line[]): Line[] {
  const [first, ...more] = paragraph
  if (
    first &&
    EXAMPLES.test(first.text) &&
    more.length > 0 &&
    more.every((line) => isBlank(line) || indentOf(line) > 0)
  ) {
    return [{ ...first, text: '@example' }, ...more]
  }
  const text = first?.text ?? ''
  return ARGUMENT.test(text) ? argumentTags(paragraph) : OUTCOME.test(text) ? paragraph.map(outcomeTag) : paragraph
}

const goingOn = (line: Line): Line => ({ ...line, text: line.text && `  ${line.text.trimStart()}` })

/** One that is indented under another is an option of that one. */
function argumentTags(paragraph: Line[]): Line[] {
  let parameter = ''
  return paragraph.map((line) => {
    const [start, indent, name = ''] = ARGUMENT.exec(line.text) ?? []
    if (!start || (indent && !/^:|:$/.test(name))) return goingOn(line)
    if (!indent) parameter = name
    return { ...line, text: `${indent ? `@option ${parameter}` : '@param'} ${name} ${line.text.slice(start.length)}` }
  })
}

function outcomeTag(line: Line): Line {
  const [start, verb] = OUTCOME.exec(line.text) ?? []
  if (!start) return goingOn(line)
  const text = line.text.slice(start.length)
  if (verb === 'Yields') return { ...line, text: `@yield ${text}` }
  if (verb === 'Returns') return { ...line, text: /^nothing\.?$/i.test(text) ? '@return [void]' : `@return ${text}` }
  return {
    ...line,
    text: `@raise ${text.replace(/^(?:an? )?[+`{]?((?:[A-Z]\w*::)*[A-Z][a-z]\w*)[+`}]?(?=\s|$)/, '[$1]')}`,
  }
}
