/** Tells Markdown from RDoc where nothing names the markup. */

const MARKDOWN =
  /(?<![\w`])`[^\s`'][^`\n]{0,100}`|^ *```|\]\((?:https?:|#|[\w./]{1,100}\))|^ ?#{1,6} \S.*\n(?:\n|$)|\*\*\w[^*\n]{0,100}\*\*|^ ?\[[^\]\n]{1,100}\]: http|^ ?===+$/gm
const RDOC = /(?<![\w+])\+[\w:@#][^\s+]{0,100}\+(?!\w)|<tt>|^ ?=+ \S|\}\[\S|\w:: |rdoc-ref:|^ ?:?call-seq:/gm

/** Markdown takes four spaces for code, and would run an example with fewer into its paragraph. */
const SHALLOW_EXAMPLE = /^ ?[^\s@*\d-].*\n\n? {3,4}[^\s*\d-]/gm

/** What only Markdown has, and RDoc would make a mess of. */
const ONLY_MARKDOWN = /^ *\[[^\]\n]{1,100}\]: https?:\S+$|<[a-z]+ markdown="1">/m

/** Enough comments to judge a gem by. */
const SAMPLE = 300

/** Above zero for Markdown, below it for RDoc. */
export function leaning(text: string): number {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0
  return count(MARKDOWN) - count(RDOC)
}

/** The markup that most of a gem's comments plainly use. */
export function usualMarkup(comments: string[]): 'markdown' | 'rdoc' {
  const step = Math.ceil(comments.length / SAMPLE)
  const sample = comments.filter((_, at) => at % step === 0)
  return sample.reduce((sum, text) => sum + Math.sign(leaning(text)), 0) > 0 ? 'markdown' : 'rdoc'
}

/** Our RDoc also reads backticks and fences, so it is the safer choice for a comment that has signs of both. */
export function markupOfComment(text: string, usual: 'markdown' | 'rdoc'): 'markdown' | 'rdoc' {
  if (ONLY_MARKDOWN.test(text) && /\]\[|markdown=/.test(text)) return 'markdown'
  const markdown = text.search(MARKDOWN) >= 0
  if (!markdown && usual === 'rdoc') return 'rdoc'
  if (text.search(RDOC) >= 0 && (usual === 'rdoc' || leaning(text) < 2)) return 'rdoc'
  if (!text.includes('```') && text.search(SHALLOW_EXAMPLE) >= 0) return 'rdoc'
  return usual === 'markdown' || /^ ?#{1,6} |^ *```/m.test(text) ? 'markdown' : 'rdoc'
}
