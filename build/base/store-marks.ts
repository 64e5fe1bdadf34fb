/** The file in a local store's folder that gives its layout. */
export const STORE_MARK = 'yardarm-store.json'

/** By either of these a local store is known, whatever its folder is called. The second is of the first layout. */
export const STORE_MARKS = [STORE_MARK, 'miniflare-KVNamespaceObject']
