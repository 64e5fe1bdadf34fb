import { execFile } from 'node:child_process'
import { homedir } from 'node:os'

/**
 * The lines that this computer's Ruby prints for an expression, or none if there is no Ruby. This is asked of `ruby`
 * and not of `gem`, which would load the plugins of every installed gem.
 */
export function askRuby(expression: string): Promise<string[]> {
  // Under `bundle exec`, RUBYOPT would have Ruby run the project's Gemfile and gemspec.
  const env = { ...process.env, RUBYOPT: '', RUBYGEMS_GEMDEPS: '', BUNDLER_SETUP: undefined }
  return new Promise((resolve) => {
    execFile('ruby', ['-e', `puts ${expression}`], { env, cwd: homedir(), timeout: 10_000 }, (error, output) => {
      resolve(error ? [] : output.split(/\r?\n/).filter(Boolean))
    })
  })
}
