/** Every whole page of a release has the same tree in LIST but for one open branch, so an isolate keeps its rows. */
import type { Address } from '../model/addresses.ts'
import type { Html } from '../model/html.ts'
import { Tree } from '../views/lists/list.tsx'
import type { Row } from '../views/lists/rows.ts'
import { openedTo, type TreeName, treeOf } from '../views/lists/trees.ts'
import type { ReleaseVisit } from '../visit.ts'

/** A row and its HTML, which each of its ancestors repeats, weigh as much as this many bytes of JSON. */
const ROW_SIZE = 300

interface Grown {
  rows: Row[]
  known: WeakMap<Row, Html>
}

/** Open as far as the `current` page. */
export async function treeView({ kv, release, links }: ReleaseVisit, list: TreeName, current?: Address) {
  const { digest, readme, counts } = release.record
  const key = `tree ${digest} ${list} ${links.to('/')}`
  const grow = async (): Promise<Grown> => {
    const contents = await release.read('contents')
    return { rows: contents ? treeOf(list, contents, readme) : [], known: new WeakMap() }
  }
  const { rows, known } = kv.made?.get<Grown>(key) ?? (await grow())
  kv.made?.set(key, { rows, known }, ROW_SIZE * (counts[list] + 1))
  return <Tree rows={(current && openedTo(current, rows)) || rows} known={known} links={links} />
}
