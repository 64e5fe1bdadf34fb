import { explain } from '../../base/failures.ts'
import { report } from '../../base/terminal.ts'
import { findGarbage, sweep } from '../../store/gc.ts'
import type { Store } from '../../store/store.ts'

/** Each save leaves most of a release's values unused, which a day of writing would pile up by the hundred. */
const SAVES_A_SWEEP = 10

/** Gives a function to call after each save, which now and then deletes those values in the background. */
export function tidier(store: Store): () => void {
  let saves = 0
  let sweeping = Promise.resolve()
  const tidy = async (): Promise<void> => void (await sweep(store, await findGarbage(store)))
  return () => {
    if (saves++ % SAVES_A_SWEEP > 0) return
    sweeping = sweeping.then(tidy).catch((error) => report(`unused values were not deleted: ${explain(error)}`))
  }
}
