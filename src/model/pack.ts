/**
 * A pack is one KV value that holds many named entries, so that a release takes few writes and a request decodes only
 * what it shows. Its bytes: the length of the header (32 bits, big-endian), the header as JSON, then the entries.
 */

export interface PackEntry {
  name: string
  bytes: Uint8Array
  /** True if the bytes are compressed, in the zlib format. */
  deflated: boolean
}

type Header = [name: string, length: number, deflated: 0 | 1][]

export function encodePack(entries: PackEntry[]): Uint8Array {
  const header: Header = entries.map(({ name, bytes, deflated }) => [name, bytes.length, deflated ? 1 : 0])
  const parts = [new TextEncoder().encode(JSON.stringify(header)), ...entries.map((entry) => entry.bytes)]
  const pack = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 4))
  new DataView(pack.buffer).setUint32(0, parts[0]?.length ?? 0)
  let offset = 4
  for (const part of parts) {
    pack.set(part, offset)
    offset += part.length
  }
  return pack
}

/** The entries are views of the pack's own bytes; nothing is copied. */
export function decodePack(pack: ArrayBuffer): Map<string, PackEntry> {
  let offset = 4 + new DataView(pack).getUint32(0)
  const header: Header = JSON.parse(new TextDecoder().decode(new Uint8Array(pack, 4, offset - 4)))
  const entries = new Map<string, PackEntry>()
  for (const [name, length, deflated] of header) {
    entries.set(name, { name, bytes: new Uint8Array(pack, offset, length), deflated: deflated === 1 })
    offset += length
  }
  return entries
}

type Inflate = (bytes: Uint8Array) => Uint8Array | Promise<Uint8Array>

let inflate: Inflate = async (bytes) => {
  const inflated = new Response(bytes as Uint8Array<ArrayBuffer>).body?.pipeThrough(new DecompressionStream('deflate'))
  return new Uint8Array(await new Response(inflated).arrayBuffer())
}

/** For a host whose own way is much quicker than its streams, as Node's is. */
export function inflateWith(own: Inflate): void {
  inflate = own
}

export async function bytesOf({ bytes, deflated }: PackEntry): Promise<Uint8Array> {
  return deflated ? inflate(bytes) : bytes
}
