objects:
  - path: Post
    kind: class
    file: lib/blog.rb
    line: 14
    visibility: public
    superclass: Object
    instanceChain:
      - Post
      - Taggable
      - Object
      - Kernel
      - BasicObject
    classChain:
      - "#<Class:Post>"
      - Taggable::ClassMethods
      - "#<Class:Object>"
      - "#<Class:BasicObject>"
  - path: Post#tags
    kind: method
    file: lib/blog.rb
    line: 5
    visibility: public
    via: Taggable
    signatures:
      - tags
    attribute: true
  - path: Post#tags=
    kind: method
    file: lib/blog.rb
    line: 5
    visibility: public
    via: Taggable
    params:
      - kind: req
        name: value
    signatures:
      - tags=(value)
    attribute: true
  - path: Taggable
    kind: module
    file: lib/blog.rb
    line: 2
    doc: Gives a class a list of tags.
    summary: Gives a class a list of tags.
    visibility: public
    instanceChain:
      - Taggable
    classChain:
      - "#<Class:Taggable>"
  - path: Taggable.included
    kind: method
    file: lib/blog.rb
    line: 3
    visibility: public
    params:
      - kind: req
        name: base
    signatures:
      - included(base)
  - path: Taggable#tags
    kind: method
    file: lib/blog.rb
    line: 5
    visibility: public
    via: Taggable
    synthetic: true
    signatures:
      - tags
    attribute: true
  - path: Taggable#tags=
    kind: method
    file: lib/blog.rb
    line: 5
    visibility: public
    via: Taggable
    synthetic: true
    params:
      - kind: req
        name: value
    signatures:
      - tags=(value)
    attribute: true
  - path: Taggable::ClassMethods
    kind: module
    file: lib/blog.rb
    line: 8
    visibility: public
    instanceChain:
      - Taggable::ClassMethods
    classChain:
      - "#<Class:Taggable::ClassMethods>"
  - path: Taggable::ClassMethods#tagged
    kind: method
    file: lib/blog.rb
    line: 10
    doc: Finds the records with a tag.
    summary: Finds the records with a tag.
    visibility: public
    params:
      - kind: req
        name: name
    signatures:
      - tagged(name)
