/** The badge for a gem's README, in the size and the manner of the others that stand there. */
import { escapeHtml, safe } from '../../model/html.ts'

const LABEL_WIDTH = 37
const PADDING = 6

/** Near enough for 11px Verdana. The text is then fitted to that width, whatever the font. */
const widthOf = (text: string): number =>
  [...text].reduce((sum, mark) => sum + (/[. ilt]/.test(mark) ? 4 : mark === '%' ? 12 : 7), 0)

export function badgeOf(message: string): Response {
  const text = escapeHtml(message)
  const length = widthOf(message)
  const width = LABEL_WIDTH + length + 2 * PADDING
  const svg = safe`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="20" role="img">
  <title>docs: ${text}</title>
  <rect width="${width}" height="20" rx="3" fill="#1a5cb0"/>
  <path d="M3 0H${LABEL_WIDTH}V20H3a3 3 0 0 1-3-3V3a3 3 0 0 1 3-3" fill="#555"/>
  <g fill="#fff" font-family="Verdana, DejaVu Sans, sans-serif" font-size="11">
    <text x="${PADDING}" y="14" textLength="${LABEL_WIDTH - 2 * PADDING}">docs</text>
    <text x="${LABEL_WIDTH + PADDING}" y="14" textLength="${length}">${text}</text>
  </g>
</svg>
`
  return new Response(svg, { headers: { 'Content-Type': 'image/svg+xml; charset=utf-8' } })
}
