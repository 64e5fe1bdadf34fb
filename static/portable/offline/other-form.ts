/** A page is saved only in the form in which it was read, since the other would cost the site a second request. */
import { formOf, recall, savedPages } from './recent.ts'

const releaseIn = (html: string): string | undefined => /data-release="([^"]*)"/.exec(html)?.[1]
const rootIn = (html: string): string => /data-root="([^"]*)"/.exec(html)?.[1] ?? ''

/** Answers offline from the other form of what is asked for, if that was saved. */
export async function fromOtherForm(request: Request): Promise<Response | undefined> {
  const isFragment = formOf(request) === 'fragment'
  const other = await recall(request, isFragment ? 'page' : 'fragment')
  if (!other) return undefined
  // The window leaves a fragment that is not its release's to the browser, which then asks for the whole page.
  if (isFragment) return new Response('', { headers: { 'Content-Type': 'text/html' } })
  return request.mode === 'navigate' ? inWindow(await other.text(), request.url) : undefined
}

/** Puts a fragment's MAIN into any saved window of its release. The window's script then swaps in the rest. */
async function inWindow(fragment: string, url: string): Promise<Response | undefined> {
  const release = releaseIn(fragment)
  const main = /<\/title>(.*?)<div id="[^"]*" hx-swap-oob/s.exec(fragment)?.[1]
  if (!release || !main) return undefined
  for await (const saved of savedPages()) {
    const html = await saved.text()
    if (releaseIn(html) !== release || !url.startsWith(new URL(rootIn(html), url).href)) continue
    const page = html.replace(/(<main id="main"[^>]*)>.*<\/main>/s, (_, tag) => `${tag} data-borrowed>${main}</main>`)
    const response = new Response(page, saved)
    response.headers.delete('Content-Length')
    return response
  }
  return undefined
}
