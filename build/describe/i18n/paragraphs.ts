/** A translatable part of a text. It is cut exactly as YARD cuts it, so that the two read the same PO files. */
export interface Paragraph {
  text: string
  /** Where it starts in the whole text: in characters, and in lines from 0. */
  offset: number
  line: number
  /** For the value of a header line such as `# @title Guide`, the name. */
  attribute?: string
}

const ATTRIBUTE = /^(\s*#\s*@(\S+)\s+)(\S.*)/s

/** The runs of lines that are not blank. An extra file may begin with a header, whose values count as paragraphs. */
export function paragraphsOf(text: string, { header }: { header: boolean }): Paragraph[] {
  const paragraphs: Paragraph[] = []
  let inHeader = header
  let open: Paragraph | null = null
  let offset = 0
  for (const [line, content] of text.split('\n').entries()) {
    const [, prefix = '', attribute, value = ''] = (inHeader && ATTRIBUTE.exec(content)) || []
    const markupLine = inHeader && line === 0 && /^#!\S+\s*$/.test(content)
    inHeader = markupLine || attribute !== undefined
    if (attribute) {
      paragraphs.push({ text: value, offset: offset + prefix.length, line, attribute })
    } else if (markupLine || content.trim() === '') {
      open = null
    } else if (open) {
      open.text += `\n${content}`
    } else {
      open = { text: content, offset, line }
      paragraphs.push(open)
    }
    offset += content.length + 1
  }
  return paragraphs.map((paragraph) => ({ ...paragraph, text: paragraph.text.trimEnd() }))
}
