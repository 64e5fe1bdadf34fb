# Gives a class a list of tags.
module Taggable
  def self.included(base)
    base.extend ClassMethods
    base.attr_accessor :tags
  end

  module ClassMethods
    # Finds the records with a tag.
    def tagged(name) = []
  end
end

class Post
  include Taggable
end
