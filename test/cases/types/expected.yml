objects:
  - path: Scale
    kind: class
    file: lib/scale.rb
    line: 1
    visibility: public
    superclass: Object
    instanceChain:
      - Scale
      - Object
      - Kernel
      - BasicObject
    classChain:
      - "#<Class:Scale>"
      - T::Sig
      - "#<Class:Object>"
      - "#<Class:BasicObject>"
  - path: Scale#label
    kind: method
    file: lib/scale.rb
    line: 5
    visibility: public
    params:
      - kind: req
        name: grams
    signatures:
      - label(Integer grams) ⇒ String?
  - path: Scale#convert
    kind: method
    file: lib/scale.rb
    line: 9
    tags:
      - tag: param
        name: unit
        text: what to convert to
    visibility: public
    params:
      - kind: req
        name: unit
    signatures:
      - convert(Symbol unit) ⇒ Float
  - path: Scale#tare
    kind: method
    file: lib/scale.rb
    line: 11
    visibility: public
    params:
      - kind: opt
        name: weight
        default: nil
    signatures:
      - tare ⇒ self
      - tare(Integer weight) ⇒ self
