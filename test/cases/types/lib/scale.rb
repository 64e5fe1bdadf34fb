class Scale
  extend T::Sig

  sig { params(grams: Integer).returns(T.nilable(String)) }
  def label(grams) = nil

  # @rbs unit: Symbol -- what to convert to
  # @rbs return: Float
  def convert(unit) = 0.0

  def tare(weight = nil) = self
end
