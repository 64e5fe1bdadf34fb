/** Images that are meant for only a light page, or only a dark one, in the two ways that GitHub knows. */

const MARK = /#gh-(light|dark)-mode-only$/
const PICTURE = /<picture\b[^>]*>((?:\s*<source\b[^>]*>){1,10})\s*(<img\b[^>]*>)/gi

/** The class that shows an image in one theme, and its URL without the mark that says so. */
export function themeOf(url: string): { url: string; only: string | null } {
  const theme = MARK.exec(url)?.[1]
  return theme ? { url: url.replace(MARK, ''), only: `only-${theme}` } : { url, only: null }
}

/** A `<picture>` follows the system's theme and not the reader's choice, so it becomes one marked image for each. */
export function withoutPictures(html: string): string {
  return html.replace(PICTURE, (whole, sources: string, image: string) => {
    const [, , fallback] = /\ssrc=(["'])(.*?)\1/i.exec(image) ?? []
    const sourceFor = (theme: string): string | undefined => {
      const source = sources.split('>').find((each) => new RegExp(`prefers-color-scheme: *${theme}`).test(each))
      return /srcset=["']\s*([^\s"']+)/i.exec(source ?? '')?.[1]
    }
    if (!fallback || !(sourceFor('light') ?? sourceFor('dark'))) return whole
    const marked = (theme: string): string => ` src="${sourceFor(theme) ?? fallback}#gh-${theme}-mode-only"`
    return ['light', 'dark'].map((theme) => image.replace(/\ssrc=(["']).*?\1/i, () => marked(theme))).join('')
  })
}
