warnings:
  - "lib/tide.rb:5: @param plaec matches no parameter"
  - "lib/tide.rb:6: cannot resolve Datum"
objects:
  - path: Tide
    kind: class
    file: lib/tide.rb
    line: 1
    visibility: public
    superclass: Object
    instanceChain:
      - Tide
      - Object
      - Kernel
      - BasicObject
    classChain:
      - "#<Class:Tide>"
      - "#<Class:Object>"
      - "#<Class:BasicObject>"
  - path: Tide#height
    kind: method
    file: lib/tide.rb
    line: 7
    doc: The height at a time. It is never exact.
    summary: The height at a time.
    tags:
      - tag: param
        name: time
        types:
          - Time
        text: when to look
      - tag: param
        name: plaec
        types:
          - String
        text: a slip, which gets a warning
      - tag: return
        types:
          - Float
        text: metres above {Datum}
    visibility: public
    params:
      - kind: req
        name: time
      - kind: req
        name: place
    signatures:
      - height(time, place) ⇒ Float
  - path: Tide#flood?
    kind: method
    file: lib/tide.rb
    line: 14
    doc: Whether it is rising.
    summary: Whether it is rising.
    tags:
      - tag: param
        name: time
        text: The Time to look at.
      - tag: return
        text: a Boolean.
    visibility: public
    params:
      - kind: req
        name: time
    signatures:
      - flood?(time)
  - path: Tide#table
    kind: method
    file: lib/tide.rb
    line: 16
    nodoc: true
    visibility: public
    signatures:
      - table
