module Sample
  # What can be counted.
  module Counting
    # How many there are.
    def count = 0
  end

  # What a {Shelf} is made from.
  class Base
    # The most that it holds.
    LIMIT = 10

    # @return [String] what it is called
    attr_accessor :name

    def initialize(name = nil) = @name = name

    private def tidy = nil
  end

  # Holds things. It is never full.
  #
  # ## Use
  #
  #     shelf.store(1)
  class Shelf < Base
    include Counting

    # Stores a thing.
    #
    # @param thing [Object] anything
    # @option options [Boolean] :high whether it goes on top
    # @return [Shelf] itself
    # @raise [Error] if it cannot
    # @see Counting
    # @example
    #   shelf.store(1, high: true)
    def store(thing, **options) = self
  end

  class Error < StandardError; end
end
