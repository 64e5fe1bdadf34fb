import type { SiteVisit } from '../visit.ts'

const ICON_SIZES = [192, 512]

/** Each origin is one app. Yardarm's own icons keep their picture inside the circle that a launcher may cut out. */
export function webManifest(name: string, { site, links }: SiteVisit): object {
  const own = ICON_SIZES.flatMap((size) => {
    const icon = { src: links.asset(`icon-${size}.png`), sizes: `${size}x${size}`, type: 'image/png' }
    return ['any', 'maskable'].map((purpose) => ({ ...icon, purpose }))
  })
  const icons = site.logo ? [{ src: site.logo, sizes: 'any' }, ...own] : own
  return { id: '/', name, start_url: '/', scope: '/', display: 'standalone', background_color: '#ffffff', icons }
}
