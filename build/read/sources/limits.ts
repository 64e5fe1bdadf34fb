/** docs/limits.md states these. */
const MIB = 1024 * 1024

export const MAX_ARCHIVE_BYTES = 256 * MIB
export const MAX_UNPACKED_BYTES = 512 * MIB
/** Past the free size, an archive may unpack to only so many times its own, so that a small bomb stays cheap. */
export const MAX_EXPANSION = 40
export const FREE_EXPANSION_BYTES = 64 * MIB
export const MAX_FILES = 100_000
export const MAX_FILE_BYTES = 16 * MIB
/** For a gemspec, in Ruby or in YAML. */
export const MAX_METADATA_BYTES = 4 * MIB

export const MAX_NAME_LENGTH = 200
export const MAX_VERSION_LENGTH = 128

/** What to add to a refusal of a name or a version, if its length is the cause. */
export function ifOver(limit: number, text: string): string {
  return text.length > limit ? `: it has more than ${limit} characters` : ''
}

export const inMib = (bytes: number): string => `${Math.round(bytes / MIB)} MiB`
