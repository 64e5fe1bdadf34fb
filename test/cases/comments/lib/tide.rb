class Tide
  # The height at a time. It is never exact.
  #
  # @param time [Time] when to look
  # @param plaec [String] a slip, which gets a warning
  # @return [Float] metres above {Datum}
  def height(time, place) = 0.0

  # Public: Whether it is rising.
  #
  # time - The Time to look at.
  #
  # Returns a Boolean.
  def flood?(time) = true

  def table # :nodoc:
  end
end
