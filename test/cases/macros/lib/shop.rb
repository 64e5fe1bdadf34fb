require 'forwardable'

module Shop
  class Record
    def self.flag(*names)
      names.each do |name|
        define_method("#{name}?") { @flags.include?(name) }
        class_eval <<~RUBY
          def #{name}!(at: Time.now) = @flags << :#{name}
        RUBY
      end
    end
  end

  class Order < Record
    extend Forwardable

    # Whether the money has come.
    flag :paid

    def_delegator :@lines, :size, :line_count

    Line = Data.define(:item, :quantity)
  end
end
