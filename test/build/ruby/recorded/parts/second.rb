module Second
  def self.number = 2
end
