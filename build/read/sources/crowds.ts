/** Where a folder with too many files has most of them. */

/** The deepest folder, with its last `/`, that holds most of the paths. Empty if none stands out. */
export function fullestFolder(paths: string[]): string {
  let fullest = ''
  for (;;) {
    const counts = new Map<string, number>()
    for (const path of paths) {
      const end = path.startsWith(fullest) ? path.indexOf('/', fullest.length) : -1
      if (end >= 0) counts.set(path.slice(0, end + 1), (counts.get(path.slice(0, end + 1)) ?? 0) + 1)
    }
    const [inner, count = 0] = [...counts].sort(([, a], [, b]) => b - a)[0] ?? []
    if (!inner || count <= paths.length / (fullest ? 2 : 10)) return fullest
    fullest = inner
  }
}
