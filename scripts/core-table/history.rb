# Writes build/languages/core/history.ts, from one executable of each minor release, the oldest first:
#
#     ruby scripts/core-table/history.rb RUBY_3_1 RUBY_3_2 RUBY_3_3 RUBY_3_4 RUBY_4_0
require "json"
require_relative "libraries"

# Each loads the gems that came with it, and no others.
def names_in(ruby)
  home = IO.popen({ "GEM_HOME" => nil }, [ruby, "-e", "print Gem.default_dir"], &:read)
  command = [ruby, "-W0", "#{__dir__}/names.rb", *LIBRARIES, "cgi", "set"]
  version, *names = IO.popen({ "GEM_HOME" => home, "GEM_PATH" => home }, command, &:read).split
  abort "could not reflect on #{ruby}" unless $?.success?
  [version, names]
end

rubies = ARGV.to_h { names_in(it) }
holders = Hash.new { |all, name| all[name] = [] }
rubies.each { |version, names| names.each { holders[it] << version } }
changed = holders.keys.sort.group_by { holders[it].join(" ") }.except(rubies.keys.join(" ")).sort

File.write("#{__dir__}/../../build/languages/core/history.ts", <<~TYPESCRIPT)
  // Written by scripts/core-table/history.rb. Read it through rubies.ts.
  // biome-ignore-all format: one line for each set of releases

  /** The classes, modules and methods that only some releases of Ruby have, by those releases. */
  export const ONLY_IN: Record<string, string> = {
  #{changed.map { |versions, names| "#{versions.to_json}: #{names.join(" ").to_json}," }.join("\n")}
  }
TYPESCRIPT
