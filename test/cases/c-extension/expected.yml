objects:
  - path: Bell
    kind: class
    file: ext/bell/bell.c
    line: 13
    doc: A ship's bell.
    summary: A ship's bell.
    visibility: public
    superclass: Object
    instanceChain:
      - Bell
      - Comparable
      - Object
      - Kernel
      - BasicObject
    classChain:
      - "#<Class:Bell>"
      - "#<Class:Object>"
      - "#<Class:BasicObject>"
  - path: Bell::WATCH
    kind: constant
    file: ext/bell/bell.c
    line: 17
    doc: How many make a watch.
    summary: How many make a watch.
    visibility: public
    value: "8"
  - path: Bell#ring
    kind: method
    file: ext/bell/bell.c
    line: 9
    doc: Rings the bell.
    summary: Rings the bell.
    visibility: public
    params:
      - kind: opt
        name: times
        default: "1"
    signatures:
      - ring(times = 1) -> self
      - ring(times = 1)
