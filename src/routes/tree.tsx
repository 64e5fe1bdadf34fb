import type { Address } from '../model/addresses.ts'
import { openedTo } from '../model/html.ts'
import type { TreeName, Trees } from '../model/stored.ts'
import type { Release } from '../store/release.ts'
import type { Links } from '../urls/urls.ts'
import { TreeOfHtml } from '../views/lists/list.tsx'
import { treesOf } from '../views/lists/trees.ts'

/** Earlier releases of Yardarm stored only the contents. */
export async function readTrees(release: Release): Promise<Trees | null> {
  const stored = await release.read('navigation')
  const contents = stored ? null : await release.read('contents')
  return contents ? treesOf(contents, release.record.readme) : stored
}

/** Open as far as the `current` page. */
export function treeView(trees: Trees | null, list: TreeName, links: Links, current?: Address) {
  const html = trees?.[list] ?? ''
  return <TreeOfHtml html={links.within(current ? openedTo(current, html) : html)} />
}
