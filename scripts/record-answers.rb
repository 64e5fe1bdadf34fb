# Runs each case of test/build/ruby/recorded/ and writes Ruby's answer after it:   ruby scripts/record-answers.rb
# It needs Ruby 4.0, and the gems railties, actiontext, sqlite3, bcrypt and sorbet-runtime. The test needs none.
require "tmpdir"
%w[delegate forwardable json mutex_m singleton sorbet-runtime rails active_support/all].each { require it }
%w[active_record/railtie action_controller/railtie active_storage/engine action_text/engine].each { require it }

FOLDER = File.expand_path("../test/build/ruby/recorded", __dir__)
$LOAD_PATH << FOLDER

class Elsewhere
  extend Forwardable
end

# Boots in the process of one case, since a database in memory does not outlive a fork.
def start_rails(root)
  ENV["DATABASE_URL"] = "sqlite3::memory:"
  Class.new(Rails::Application) do
    config.root = root
    config.global_id.app = "probe"
    config.eager_load = false
    config.logger = Logger.new(nil)
    config.active_storage.service_configurations = { here: { service: "Disk", root: } }
    config.active_storage.service = :here
    config.active_storage.variant_processor = :disabled
  end.initialize!
  ActiveRecord::Migration.verbose = false
  load "#{FOLDER}/db/schema.rb"
end

def run(body, parent = nil)
  body = "< #{parent}; #{body}" if parent && !body.start_with?("<")
  eval("class Probe #{";" unless body.start_with?("<")} #{body}\nend", TOPLEVEL_BINDING.dup, "#{FOLDER}/probe.rb")
end

def written(value)
  case value
  when Array then "[#{value.map { written(it) }.join(", ")}]"
  when Hash then "{#{value.map { |key, item| "#{written(key)} => #{written(item)}" }.join(", ")}}"
  when String then JSON.generate(value)
  when Symbol then ":#{value}"
  else value.inspect
  end
end

def own_methods
  { "#" => Probe, "." => Probe.singleton_class }.flat_map do |sigil, holder|
    %w[public protected private].flat_map do |visibility|
      names = holder.send("#{visibility}_instance_methods", false).grep_v(/\A__/)
      names.map { "#{sigil}#{it}#{"(#{visibility})" unless visibility == "public"}" }
    end
  end
end

def gained_methods
  Probe.try(:define_attribute_methods) if Probe < ActiveRecord::Base
  parent = Probe.superclass
  gained = (Probe.instance_methods - parent.instance_methods).map { "##{it}" } + (Probe.methods - parent.methods).map { ".#{it}" }
  gained.grep_v(/\A.(_|restore_|clear_|id_)|_(was|change|cast|database|from_user|last_save|(add|remove|records)_for)/)
end

ANSWERS = {
  "values" => ->(body) { written(run(body)) },
  "definitions" => ->(body) { run(body).then { own_methods.sort.join(" ") } },
  "models" => lambda do |body|
    Dir.mktmpdir do |root|
      start_rails(root)
      run(body, "ActiveRecord::Base")
      gained_methods.sort.join(" ")
    end
  end
}.freeze

def variants(body)
  match = body.match(/«(.*?)»/) or return [body]
  match[1].split.flat_map { |word| variants(body.gsub(match[0]) { word }) }
end

def in_a_fork
  IO.popen("-") do |child|
    next child.read.force_encoding("UTF-8") if child

    print yield
  rescue ScriptError, StandardError => e
    $stderr.puts e.full_message
  ensure
    $stdout.flush
    exit! 0 unless child
  end
end

ANSWERS.each do |name, answer_to|
  path = "#{FOLDER}/#{name}.txt"
  lines = File.readlines(path, chomp: true, encoding: "UTF-8").map do |line|
    next line if line.empty? || line.start_with?("#")

    body = line.split("  #=> ").first
    answers = variants(body).map { |variant| in_a_fork { answer_to.(variant) } }.uniq
    abort "#{name}.txt: #{body}\n  has the answers #{answers}" unless answers.size == 1 && !answers.first.empty?
    "#{body}  #=> #{answers.first}"
  end
  File.write(path, "#{lines.join("\n")}\n")
end
