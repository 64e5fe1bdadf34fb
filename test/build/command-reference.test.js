import { readdirSync, readFileSync } from 'node:fs'
import { Command } from 'commander'
import { expect, test } from 'vitest'

const SECTIONS = readFileSync('docs/commands.md', 'utf8').split(/^## /m)
const COMMANDS = readdirSync('build/cli/commands').map((file) => file.replace('.ts', ''))

const sectionOn = (name) => SECTIONS.find((section) => section.split('\n')[0].split(', ').includes(name)) ?? ''
/** Those that the first column of a table names. */
const flagsIn = (section) => (section.match(/^\| `-[^|]*/gm) ?? []).flatMap((cell) => cell.match(/--[a-z-]+/g))

async function commandNamed(name) {
  const command = new Command(name)
  const { define } = await import(`../../build/cli/commands/${name}.ts`)
  define(command)
  return command
}

test.for(COMMANDS)('docs/commands.md has every option of %s, and its help has an example', async (name) => {
  const command = await commandNamed(name)
  const documented = [...flagsIn(sectionOn(name)), ...flagsIn(sectionOn('Sources'))]
  expect(command.options.map(({ long }) => long).filter((flag) => !documented.includes(flag))).toEqual([])

  let help = ''
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp()
  expect(help).toContain(`Examples:\n  yardarm ${name}`)
})

test('docs/commands.md has no option that no command takes', async () => {
  const commands = await Promise.all(COMMANDS.map(commandNamed))
  const real = commands.flatMap(({ options }) => options.map(({ long }) => long))
  expect(SECTIONS.flatMap(flagsIn).filter((flag) => !real.includes(flag))).toEqual([])
})
