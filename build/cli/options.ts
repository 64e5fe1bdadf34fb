/** The options that several commands share. */
import { type Command, InvalidArgumentError } from 'commander'
import { isFile } from '../read/sources/disk.ts'
import { ifOver, MAX_NAME_LENGTH, MAX_VERSION_LENGTH } from '../read/sources/limits.ts'
import { isGemName, isGemVersion } from '../read/sources/specification.ts'

/** Adds the options of `SourceOptions` and `RunFlags`, under the same names. */
export function withSourceOptions(command: Command): Command {
  command
    .option(
      '--name <name>',
      "the gem's name, whatever the source says",
      checked(isGemName, "a gem's name", MAX_NAME_LENGTH),
    )
    .option(
      '--gem-version <version>',
      'its version, likewise',
      checked(isGemVersion, "a gem's version", MAX_VERSION_LENGTH),
    )
  return withRecipeOptions(withGemServerOption(command))
}

export function withGemServerOption(command: Command): Command {
  return command.option('--gem-server <url>', 'where to download gems from', checked(isHttpUrl, 'an http(s) URL'))
}

export function withRecipeOptions(command: Command): Command {
  return command
    .option('--config <file>', "a module of yours that adds tags, DSL handlers and the site's look")
    .option('--locale <name>', "translate the docs by the gem's po/NAME.po")
}

/** Adds the options of `SingleFlags`. */
export function withSingleOptions(command: Command): Command {
  return withSourceOptions(command).option(
    '--deps',
    'resolve against the runtime dependencies, so that their macros count',
  )
}

/** Adds the options of a command that builds many sources: those above, `--deps` and `--no-index`. */
export function withBuildOptions(command: Command): Command {
  return withSourceOptions(command)
    .option('--deps', 'also build the runtime dependencies, direct or not')
    .option('--no-index', 'leave the catalogue and the cross-gem index to a later `yardarm reindex`')
}

export const DEFAULT_STORE = '.yardarm'

export function withStoreOption(command: Command): Command {
  return command.option(
    '--store <dir>',
    'the folder of the local store',
    checked(mayBeFolder, 'a folder'),
    DEFAULT_STORE,
  )
}

/** Shown after the options in `--help`. Each example is the arguments after `yardarm`, and what they do. */
export function withExamples(command: Command, examples: [args: string, effect: string][]): Command {
  const width = Math.max(...examples.map(([args]) => args.length))
  const lines = examples.map(([args, effect]) => `  yardarm ${args.padEnd(width)}   ${effect}`)
  return command.addHelpText('after', `\nExamples:\n${lines.join('\n')}`)
}

function mayBeFolder(path: string): boolean {
  return path !== '' && !isFile(path)
}

function isHttpUrl(text: string): boolean {
  return /^https?:\/\//i.test(text) && URL.canParse(text)
}

function checked(isValid: (text: string) => boolean, expected: string, limit = Infinity): (text: string) => string {
  return (text) => {
    if (!isValid(text)) throw new InvalidArgumentError(`It is not ${expected}${ifOver(limit, text)}.`)
    return text
  }
}
