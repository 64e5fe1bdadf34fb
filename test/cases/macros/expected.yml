objects:
  - path: Shop
    kind: module
    file: lib/shop.rb
    line: 3
    visibility: public
    instanceChain:
      - Shop
    classChain:
      - "#<Class:Shop>"
  - path: Shop::Order
    kind: class
    file: lib/shop.rb
    line: 15
    visibility: public
    superclass: Shop::Record
    instanceChain:
      - Shop::Order
      - Shop::Record
      - Object
      - Kernel
      - BasicObject
    classChain:
      - "#<Class:Shop::Order>"
      - Forwardable
      - "#<Class:Shop::Record>"
      - "#<Class:Object>"
      - "#<Class:BasicObject>"
  - path: Shop::Order#paid?
    kind: method
    file: lib/shop.rb
    line: 19
    doc: Whether the money has come.
    summary: Whether the money has come.
    visibility: public
    signatures:
      - paid?
    madeBy: flag
  - path: Shop::Order#paid!
    kind: method
    file: lib/shop.rb
    line: 19
    doc: Whether the money has come.
    summary: Whether the money has come.
    visibility: public
    params:
      - kind: key
        name: at
        default: Time.now
    signatures:
      - "paid!(at: Time.now)"
    madeBy: flag
  - path: Shop::Order#line_count
    kind: method
    file: lib/shop.rb
    line: 21
    visibility: public
    params:
      - kind: rest
        name: args
      - kind: block
        name: block
    signatures:
      - line_count(*args, &block)
    madeBy: def_delegator
  - path: Shop::Order::Line
    kind: class
    file: lib/shop.rb
    line: 23
    visibility: public
    superclass: Data
    instanceChain:
      - Shop::Order::Line
      - Data
      - Object
      - Kernel
      - BasicObject
    classChain:
      - "#<Class:Shop::Order::Line>"
      - "#<Class:Data>"
      - "#<Class:Object>"
      - "#<Class:BasicObject>"
  - path: Shop::Order::Line#item
    kind: method
    file: lib/shop.rb
    line: 23
    visibility: public
    signatures:
      - item
    attribute: true
    madeBy: Data.define
  - path: Shop::Order::Line#quantity
    kind: method
    file: lib/shop.rb
    line: 23
    visibility: public
    signatures:
      - quantity
    attribute: true
    madeBy: Data.define
  - path: Shop::Record
    kind: class
    file: lib/shop.rb
    line: 4
    visibility: public
    superclass: Object
    instanceChain:
      - Shop::Record
      - Object
      - Kernel
      - BasicObject
    classChain:
      - "#<Class:Shop::Record>"
      - "#<Class:Object>"
      - "#<Class:BasicObject>"
  - path: Shop::Record.flag
    kind: method
    file: lib/shop.rb
    line: 5
    visibility: public
    params:
      - kind: rest
        name: names
    signatures:
      - flag(*names)
