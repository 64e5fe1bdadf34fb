/** The options of the commands that build what others ask for. */
import { type Command, InvalidArgumentError, Option } from 'commander'
import { DEFAULT_RATE_LIMIT } from '../../store/queue.ts'

export interface CapFlags {
  timeCap: number
  memoryCap: number
}

export interface RequestFlags {
  onRequest?: boolean
  rateLimit: number
}

export function withCapOptions(command: Command): Command {
  return command
    .option('--time-cap <seconds>', 'the most time that the build of one release may take', wholeFrom(1, 10_000), 120)
    .option('--memory-cap <MiB>', 'the most memory, likewise', wholeFrom(64), 2048)
}

export function withRequestOptions(command: Command): Command {
  return command
    .option('--on-request', 'let readers ask for the gems that the site lacks')
    .option('--rate-limit <requests>', 'how many one address may make in a minute', wholeFrom(1), DEFAULT_RATE_LIMIT)
}

export function budgetOption(): Option {
  return new Option('--daily-budget <writes>', "the most writes that a day's requests may cost").argParser(wholeFrom(0))
}

export function wholeFrom(least: number, most = 999_999_999): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
    throw new InvalidArgumentError(`It is not a whole number from ${least} to ${most}.`)
  }
}
