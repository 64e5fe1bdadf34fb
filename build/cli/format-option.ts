import { InvalidArgumentError, Option } from 'commander'
import { closest } from 'fastest-levenshtein'

/** A `--format` option whose default is the first format, and which suggests the near miss. */
export function formatOption(description: string, formats: string[]): Option {
  const parse = (text: string): string => {
    if (formats.includes(text)) return text
    throw new InvalidArgumentError(`The formats are ${formats.join(', ')}. Did you mean ${closest(text, formats)}?`)
  }
  return new Option('--format <format>', description).choices(formats).argParser(parse).default(formats[0])
}
