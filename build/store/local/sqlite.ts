/**
 * Reads the rows of a table from the bytes of an SQLite database and its log, by https://sqlite.org/fileformat2.html.
 * SQLite itself would want to write beside a database that has a log, and Node 20 does not have it.
 */
export type Row = (string | number | null)[]

const MAGIC = 'SQLite format 3\0'
const FILE_HEADER = 100
const LOG_HEADER = 32
const FRAME_HEADER = 24
const INTERIOR_PAGE = 5
const LEAF_PAGE = 13

/** The lengths of the values whose serial types are below those of blobs and texts. */
const LENGTHS = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0]

interface Database {
  /** Pages count from 1. */
  page(number: number): Buffer
  /** The bytes of a page that hold data. */
  usable: number
}

/** Texts and nulls are read, and integers of up to six bytes. Throws for a file that is no whole database. */
export function readTable(file: Buffer, log: Buffer, table: string): Row[] {
  if (file.toString('latin1', 0, MAGIC.length) !== MAGIC) throw new Error('it is not a database')
  const size = file.readUInt16BE(16) === 1 ? 65536 : file.readUInt16BE(16)
  const logged = committedPages(log, size)
  const database: Database = {
    page: (number) => logged.get(number) ?? file.subarray((number - 1) * size, number * size),
    usable: size - file.readUInt8(20),
  }
  const root = rowsBelow(database, 1).find(([type, name]) => type === 'table' && name === table)?.[3]
  return typeof root === 'number' ? rowsBelow(database, root) : []
}

/** The log ends at the first frame that is torn, or left from before it was last begun again. */
function committedPages(log: Buffer, size: number): Map<number, Buffer> {
  const pages = new Map<number, Buffer>()
  if (log.length < LOG_HEADER) return pages
  const wordAt = log.readUInt32BE(0) % 2 === 1 ? log.readUInt32BE.bind(log) : log.readUInt32LE.bind(log)
  let [first, second] = [0, 0]
  const addToSum = (start: number, length: number): void => {
    for (let at = start; at < start + length; at += 8) {
      first = (first + wordAt(at) + second) >>> 0
      second = (second + wordAt(at + 4) + first) >>> 0
    }
  }

  addToSum(0, 24)
  const transaction: [number, Buffer][] = []
  for (let at = LOG_HEADER; at + FRAME_HEADER + size <= log.length; at += FRAME_HEADER + size) {
    addToSum(at, 8)
    addToSum(at + FRAME_HEADER, size)
    const hasSalt = log.readBigUInt64BE(at + 8) === log.readBigUInt64BE(16)
    if (!hasSalt || log.readUInt32BE(at + 16) !== first || log.readUInt32BE(at + 20) !== second) break
    transaction.push([log.readUInt32BE(at), log.subarray(at + FRAME_HEADER, at + FRAME_HEADER + size)])
    if (log.readUInt32BE(at + 4) > 0) for (const [number, page] of transaction.splice(0)) pages.set(number, page)
  }
  return pages
}

function rowsBelow(database: Database, number: number): Row[] {
  const page = database.page(number)
  const header = number === 1 ? FILE_HEADER : 0
  const isLeaf = page[header] === LEAF_PAGE
  if (!isLeaf && page[header] !== INTERIOR_PAGE) throw new Error(`its page ${number} is no part of a table`)
  const cells = Array.from({ length: page.readUInt16BE(header + 3) }, (_, index) =>
    page.subarray(page.readUInt16BE(header + (isLeaf ? 8 : 12) + 2 * index)),
  )
  if (isLeaf) return cells.map((cell) => rowOf(payloadOf(database, cell)))
  const children = [...cells.map((cell) => cell.readUInt32BE(0)), page.readUInt32BE(header + 8)]
  return children.flatMap((child) => rowsBelow(database, child))
}

/** A row that is too long for its page goes on in a chain of others. */
function payloadOf({ page, usable }: Database, cell: Buffer): Buffer {
  const [length, afterLength] = varintAt(cell, 0)
  const [, start] = varintAt(cell, afterLength)
  if (length <= usable - 35) return cell.subarray(start, start + length)

  const least = Math.floor(((usable - 12) * 32) / 255) - 23
  const filling = least + ((length - least) % (usable - 4))
  const local = filling <= usable - 35 ? filling : least
  const parts = [cell.subarray(start, start + local)]
  for (let next = cell.readUInt32BE(start + local), read = local; read < length; read += usable - 4) {
    parts.push(page(next).subarray(4, usable))
    next = page(next).readUInt32BE(0)
  }
  return Buffer.concat(parts, length)
}

function rowOf(payload: Buffer): Row {
  const row: Row = []
  const [headerLength, firstType] = varintAt(payload, 0)
  for (let at = firstType, start = headerLength; at < headerLength; ) {
    const [type, next] = varintAt(payload, at)
    const length = LENGTHS[type] ?? Math.floor((type - 12) / 2)
    if (type >= 12) row.push(payload.toString('utf8', start, start + length))
    else row.push(type >= 1 && type <= 5 ? payload.readIntBE(start, length) : null)
    at = next
    start += length
  }
  return row
}

/** Gives the number, and where what follows it begins. */
function varintAt(bytes: Buffer, start: number): [number, number] {
  for (let at = start, value = 0; ; at++) {
    const byte = bytes.readUInt8(at)
    value = value * 128 + (byte & 0x7f)
    if (byte < 0x80) return [value, at + 1]
  }
}
