class Vault
  CODE = 1234
  private_constant :CODE

  def open(code, force: false, &block) = nil
  alias unlock open

  protected def weight = 1

  private

  attr_reader :contents

  def self.still_public = nil

  class << self
    private def forge = nil
  end
end

module Keys
  module_function

  def cut(*blanks) = blanks
end
