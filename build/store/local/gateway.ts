/** Runs a site's worker in workerd, with the store's folder in the place of KV. */
import { readKey } from './layout.ts'

interface Env {
  /** workerd's own file server, which only reads. */
  FOLDER: { fetch(url: string): Promise<Response> }
  /** The blob of each key that is still in the first layout. */
  BLOBS: Record<string, string>
}

interface Worker {
  fetch(request: Request, env: object, lifetime: unknown): Promise<Response>
}

const REQUESTS_A_TURN = 16

/**
 * workerd looks at its sockets and its clock only when it has nothing else to do. Busy connections could keep it from
 * that for good, so that the others starve, and are closed as idle once its clock catches up. So after a few requests
 * the rest wait for a timer, which makes it look.
 */
function takingTurns(): () => Promise<void> {
  let taken = 0
  return async () => {
    if (++taken <= REQUESTS_A_TURN) return
    await new Promise((resolve) => setTimeout(resolve))
    taken = 0
  }
}

export function overFolder(worker: Worker) {
  const turn = takingTurns()
  return {
    async fetch(request: Request, { FOLDER, BLOBS, ...env }: Env, lifetime: unknown): Promise<Response> {
      await turn()
      const read = async (path: string): Promise<Uint8Array | null> => {
        const response = await FOLDER.fetch(`http://folder/${path}`)
        const bytes = await response.arrayBuffer()
        if (response.status === 404) return null
        if (!response.ok) throw new Error(`The store's file ${path} cannot be read`)
        return new Uint8Array(bytes)
      }
      const DOCS = { get: (key: string) => readKey(read, key, BLOBS[key]) }
      return worker.fetch(request, { ...env, DOCS }, lifetime)
    },
  }
}
