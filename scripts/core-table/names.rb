# Requires those of the given libraries that this Ruby has. Prints its version, and then the path of every class, module
# and method. It runs on Ruby 3.1 and later. See history.rb.
ARGV.each do |library|
  require library
rescue LoadError
  next
end

path_of = ->(mod) { Module.instance_method(:name).bind_call(mod)&.[](/\A[A-Z]\w*(::[A-Z]\w*)*\z/) }
namespaces = -> { ObjectSpace.each_object(Module).select(&path_of) }

# What is loaded only on demand differs from release to release, and is no change for a caller.
2.times do
  namespaces.call.reject { path_of.call(_1).match?(/\A(Object|Gem::.*)\z/) }.each do |mod|
    mod.constants(false).select { mod.autoload?(_1) }.each do |name|
      mod.const_get(name)
    rescue LoadError, NameError
      next
    end
  end
end

puts RUBY_VERSION[/\d+\.\d+/]
namespaces.call.each do |mod|
  path = path_of.call(mod)
  # RubyGems' insides, and what depends on how Ruby was compiled.
  next if path.match?(/\A(Gem|RubyVM)::/)

  puts path
  { "#" => mod, "." => mod.singleton_class }.each do |sigil, holder|
    names = %i[instance_methods private_instance_methods].flat_map { Module.instance_method(_1).bind_call(holder, false) }
    names.grep_v(/\s/).each { puts "#{path}#{sigil}#{_1}" }
  end
end
