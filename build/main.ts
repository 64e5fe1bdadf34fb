import { Command, CommanderError } from 'commander'
import manifest from '../package.json' with { type: 'json' }
import { exitStatusOf, explain } from './base/failures.ts'
import './base/inflate.ts'
import { printable, report } from './base/terminal.ts'

/** Each is the module of its name in `commands/`. */
const COMMANDS = 'serve build publish export ri mcp stats check diff remove reindex gc deploy builder follow'.split(' ')

const EXAMPLES = `
Examples:
  yardarm serve                  this project and the gems of its Gemfile.lock
  yardarm serve rails --deps     a gem and all that it depends on
  yardarm help export            the options of one command`

/** Loads only the command that is named; all of them only to list them or to suggest one. */
async function createProgram(named: string | undefined): Promise<Command> {
  const program = new Command('yardarm')
    .description('Ruby documentation, read without running the gem')
    .version(manifest.version)
    // Or `yardarm build . --version 2.0` would print Yardarm's version, and succeed.
    .enablePositionalOptions()
    .addHelpText('after', EXAMPLES)
    .configureOutput({ outputError: (text, write) => write(printable(text)) })
    .exitOverride()
  for (const name of named && COMMANDS.includes(named) ? [named] : COMMANDS) {
    const { define }: { define(command: Command): void } = await import(`./cli/commands/${name}.ts`)
    define(program.command(name))
  }
  return program
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2
  } else {
    report(`error: ${explain(error)}`)
    process.exitCode = exitStatusOf(error)
  }
}

// A reader that has seen enough, as `head` has, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') fail(error)
  process.exit()
})
process.stderr.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exit(1)
})

createProgram(process.argv[2])
  .then((program) => program.parseAsync())
  .catch(fail)
