objects:
  - path: Keys
    kind: module
    file: lib/vault.rb
    line: 21
    visibility: public
    instanceChain:
      - Keys
    classChain:
      - "#<Class:Keys>"
  - path: Keys#cut
    kind: method
    file: lib/vault.rb
    line: 24
    visibility: private
    params:
      - kind: rest
        name: blanks
    signatures:
      - cut(*blanks)
  - path: Keys.cut
    kind: method
    file: lib/vault.rb
    line: 24
    visibility: public
    params:
      - kind: rest
        name: blanks
    signatures:
      - cut(*blanks)
  - path: Vault
    kind: class
    file: lib/vault.rb
    line: 1
    visibility: public
    superclass: Object
    instanceChain:
      - Vault
      - Object
      - Kernel
      - BasicObject
    classChain:
      - "#<Class:Vault>"
      - "#<Class:Object>"
      - "#<Class:BasicObject>"
  - path: Vault::CODE
    kind: constant
    file: lib/vault.rb
    line: 2
    visibility: private
    value: "1234"
  - path: Vault#open
    kind: method
    file: lib/vault.rb
    line: 5
    visibility: public
    params:
      - kind: req
        name: code
      - kind: key
        name: force
        default: "false"
      - kind: block
        name: block
    signatures:
      - "open(code, force: false, &block)"
  - path: Vault#unlock
    kind: method
    file: lib/vault.rb
    line: 6
    visibility: public
    aliasOf: Vault#open
    params:
      - kind: req
        name: code
      - kind: key
        name: force
        default: "false"
      - kind: block
        name: block
    signatures:
      - "unlock(code, force: false, &block)"
  - path: Vault#weight
    kind: method
    file: lib/vault.rb
    line: 8
    visibility: protected
    signatures:
      - weight
  - path: Vault#contents
    kind: method
    file: lib/vault.rb
    line: 12
    visibility: private
    signatures:
      - contents
    attribute: true
  - path: Vault.still_public
    kind: method
    file: lib/vault.rb
    line: 14
    visibility: public
    signatures:
      - still_public
  - path: Vault.forge
    kind: method
    file: lib/vault.rb
    line: 17
    visibility: private
    signatures:
      - forge
