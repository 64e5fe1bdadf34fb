# Writes build/languages/core/table.ts, from the Ruby that runs it:   ruby scripts/core-table/generate.rb
#
# Each library is loaded in a process of its own. What several of them bring belongs to the one that brings least,
# since the others only require that one.
require "json"
require "bundled_gems"
require_relative "libraries"

# Tools and large gems that come with Ruby. Only their top-level names are kept.
NAMES_ONLY = %w[bundler drb fiddle irb matrix minitest prime prism rake rdoc readline rexml rss syslog].freeze

# Ruby's own gems, whatever else is installed.
LOAD_PATH = Dir["#{Gem.default_dir}/{gems/*/lib,extensions/*/*/*}"].map { "-I#{it}" }

def facts_after(*libraries)
  command = [RbConfig.ruby, "--disable-gems", "-W0", *LOAD_PATH, "#{__dir__}/reflect.rb", *libraries]
  printed = IO.popen(command, "rb", &:read)
  abort "could not reflect on #{libraries.inspect}" unless $?.success?
  Marshal.load(printed)
end

def names_after(library)
  script = "before = Object.constants; require ARGV[0]; puts Object.constants - before"
  IO.popen([RbConfig.ruby, "-W0", "-e", script, library], &:read).split.select { it.downcase == library }
end

def section(facts)
  facts.group_by { it[1] }.to_h do |field, same|
    items = same.map(&:last)
    [field, field == "values" ? items.to_h : items.join(" ")]
  end
end

loaded = LIBRARIES.map { [it, facts_after(it)] }.sort_by { |library, facts| [facts.size, library] }
sources = {}
[["", facts_after], *loaded].each { |library, facts| facts.each { sources[it] ||= library } }

# A namespace has a section for each library that adds to it. The first is from the one that defines it.
namespaces = sources.keys.group_by(&:first).sort.to_h.transform_values do |facts|
  facts.group_by { sources[it] }.transform_values { section(it) }
end
tools = NAMES_ONLY.flat_map { |library| names_after(library).map { [it, library] } }.to_h
gems = (LIBRARIES + NAMES_ONLY).to_h do |library|
  name = library[%r{[^/]+}]
  [library, Gem::BUNDLED_GEMS::SINCE[Gem::BUNDLED_GEMS::EXACT[name] || name]&.[](/\d+\.\d+/)]
end

File.write("#{__dir__}/../../build/languages/core/table.ts", <<~TYPESCRIPT)
  // Written by scripts/core-table/generate.rb. Read it through core.ts.
  // biome-ignore-all format: one line for each namespace
  import type { Section } from './section.ts'

  export const RUBY = '#{RUBY_VERSION[/\d+\.\d+/]}'
  export const GEM_SINCE: Record<string, string> = #{gems.compact.to_json}
  export const TOOLS: Record<string, string> = #{tools.to_json}
  export const NAMESPACES: Record<string, Record<string, Section>> = {
  #{namespaces.map { |path, sections| "#{path.to_json}: #{sections.to_json}," }.join("\n")}
  }
TYPESCRIPT
