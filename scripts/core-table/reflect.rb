# Requires the libraries that it is given, and prints what Ruby then has, as a list of facts. See generate.rb.
ARGV.each { require it }

module Reflection
  PATH = /\A[A-Z]\w*(::[A-Z]\w*)*\z/
  # These share one empty function, and are no aliases of each other.
  HOOKS = /\A((singleton_)?method_(added|removed|undefined)|included|extended|prepended|inherited|const_added)\z/
  MAX_TABLE = 100

  class << self
    def path_of(mod) = Module.instance_method(:name).bind_call(mod)&.[](PATH)

    def namespaces = ObjectSpace.each_object(Module).select { path_of(it) && it != self }

    # RubyGems would load copies of half the standard library, and so it is left as `require` leaves it.
    def autoload_all
      pending = namespaces.reject { path_of(it).match?(/\AGem\b/) }.flat_map do |mod|
        mod.constants(false).select { mod.autoload?(it) }.map { [mod, it] }
      end
      pending.each { |mod, name| mod.const_get(name) }
      autoload_all unless pending.empty?
    end

    # Each fact is [path, field, item].
    def facts
      namespaces.flat_map do |mod|
        fields = { **ancestry(mod), **constants_of(mod), **methods_of(mod, "#"), **methods_of(mod.singleton_class, ".") }
        fields.flat_map { |field, items| items.map { [path_of(mod), field.to_s, it] } }
      end
    end

    def ancestry(mod)
      parent = mod.ancestors.grep(Class).drop(1).find { path_of(it) }
      prepends, includes = mixins(mod)
      kind = mod.is_a?(Class) ? "class" : "module"
      { kind: [kind], superclass: [*(path_of(parent) if parent)], prepends:, includes:, extends: mixins(mod.singleton_class).flatten }
    end

    # Those before it and those after it, in call order, less any that another of them brings.
    def mixins(mod)
      inherited = mod.is_a?(Class) && mod.superclass ? mod.superclass.ancestors.size : 0
      own = mod.ancestors[..-inherited - 1]
      direct = own.reject { |one| (own - [mod]).any? { it.include?(one) if one != mod } }
      at = direct.index(mod)
      [direct[...at], direct[at + 1..]].map { |part| part.filter_map { path_of(it) } }
    end

    def methods_of(holder, sigil)
      groups = %w[public protected private].to_h do |visibility|
        names = Module.instance_method("#{visibility}_instance_methods").bind_call(holder, false).sort.grep_v(/\s/)
        ["#{visibility}#{sigil}", with_aliases(names.map { holder.instance_method(it) })]
      end
      { **groups, "undefined#{sigil}" => holder.undefined_instance_methods.sort.map(&:to_s) }
    end

    # The names of one method are joined by commas, the original first.
    def with_aliases(methods)
      methods
        .group_by { |method| method.name.match?(HOOKS) ? method.name : methods.find { it == method }.name }
        .map { |_, same| same.partition { it.name == it.original_name }.flatten.map(&:name).join(",") }
    end

    def constants_of(mod)
      names = mod.constants(false).sort - [:Reflection]
      values = names.reject { mod.autoload?(it) }.filter_map do |name|
        value = mod.const_get(name, false)
        is_home = Module === value && path_of(value) == "#{"#{path_of(mod)}::" unless mod == Object}#{name}"
        [name.to_s, written(value)] if !is_home && worth_keeping?(value)
      end
      { constants: names.map(&:to_s), values: }
    end

    # Other names for a class, and the lists of names and tables of classes that code makes methods from.
    def worth_keeping?(value)
      case value
      when Module then path_of(value)
      when Array then value.size.between?(2, MAX_TABLE) && value.all? { it.nil? || word?(it) }
      when Hash then value.size.between?(2, MAX_TABLE) && value.all? { |key, item| word?(key) && Module === item }
      end
    end

    def word?(value) = (String === value || Symbol === value) && value.match?(/\A\w+\z/)

    def written(value)
      case value
      when Module then "::#{path_of(value)}"
      when Symbol then value.inspect
      when Array then value.map { written(it) }
      when Hash then value.to_h { |key, item| [written(key), written(item)] }
      else value
      end
    end
  end
end

ARGV.clear
Reflection.autoload_all
$stdout.binmode.write(Marshal.dump(Reflection.facts))
