objects:
  - path: Invoice
    kind: class
    file: app/models/invoice.rb
    line: 1
    visibility: public
    superclass: ActiveRecord::Base
    instanceChain:
      - Invoice
      - ActiveRecord::Base
    classChain:
      - "#<Class:Invoice>"
      - "#<Class:ActiveRecord::Base>"
  - path: Invoice#customer
    kind: method
    file: app/models/invoice.rb
    line: 3
    doc: Who must pay.
    summary: Who must pay.
    visibility: public
    synthetic: true
    signatures:
      - customer ⇒ Customer?
    attribute: true
    madeBy: belongs_to
  - path: Invoice#customer=
    kind: method
    file: app/models/invoice.rb
    line: 3
    doc: Who must pay.
    summary: Who must pay.
    visibility: public
    synthetic: true
    params:
      - kind: req
        name: value
    signatures:
      - customer=(Customer? value) ⇒ Customer?
    attribute: true
    madeBy: belongs_to
  - path: Invoice#build_customer
    kind: method
    file: app/models/invoice.rb
    line: 3
    doc: Makes a new {#customer}, and does not save it.
    summary: "Makes a new #customer, and does not save it."
    visibility: public
    synthetic: true
    params:
      - kind: opt
        name: attributes
        default: "{}"
    signatures:
      - build_customer(attributes = {})
    madeBy: belongs_to
  - path: Invoice#create_customer
    kind: method
    file: app/models/invoice.rb
    line: 3
    doc: Makes a new {#customer}, and saves it.
    summary: "Makes a new #customer, and saves it."
    visibility: public
    synthetic: true
    params:
      - kind: opt
        name: attributes
        default: "{}"
    signatures:
      - create_customer(attributes = {})
    madeBy: belongs_to
  - path: Invoice#create_customer!
    kind: method
    file: app/models/invoice.rb
    line: 3
    doc: Makes a new {#customer} and saves it, or else raises.
    summary: "Makes a new #customer and saves it, or else raises."
    visibility: public
    synthetic: true
    params:
      - kind: opt
        name: attributes
        default: "{}"
    signatures:
      - create_customer!(attributes = {})
    madeBy: belongs_to
  - path: Invoice#reload_customer
    kind: method
    file: app/models/invoice.rb
    line: 3
    doc: Reads {#customer} from the database again.
    summary: "Reads #customer from the database again."
    visibility: public
    synthetic: true
    signatures:
      - reload_customer
    madeBy: belongs_to
  - path: Invoice#state
    kind: method
    file: app/models/invoice.rb
    line: 8
    visibility: public
    synthetic: true
    signatures:
      - state ⇒ String
    attribute: true
    madeBy: enum
  - path: Invoice#state=
    kind: method
    file: app/models/invoice.rb
    line: 8
    visibility: public
    synthetic: true
    params:
      - kind: req
        name: value
    signatures:
      - state=(String value) ⇒ String
    attribute: true
    madeBy: enum
  - path: Invoice#draft?
    kind: method
    file: app/models/invoice.rb
    line: 8
    doc: Whether {#state} is draft.
    summary: "Whether #state is draft."
    visibility: public
    synthetic: true
    signatures:
      - draft?
    madeBy: enum
  - path: Invoice#draft!
    kind: method
    file: app/models/invoice.rb
    line: 8
    doc: Sets {#state} to draft, and saves.
    summary: "Sets #state to draft, and saves."
    visibility: public
    synthetic: true
    signatures:
      - draft!
    madeBy: enum
  - path: Invoice#sent?
    kind: method
    file: app/models/invoice.rb
    line: 8
    doc: Whether {#state} is sent.
    summary: "Whether #state is sent."
    visibility: public
    synthetic: true
    signatures:
      - sent?
    madeBy: enum
  - path: Invoice#sent!
    kind: method
    file: app/models/invoice.rb
    line: 8
    doc: Sets {#state} to sent, and saves.
    summary: "Sets #state to sent, and saves."
    visibility: public
    synthetic: true
    signatures:
      - sent!
    madeBy: enum
  - path: Invoice#due_on
    kind: method
    file: db/schema.rb
    line: 3
    visibility: public
    synthetic: true
    signatures:
      - due_on ⇒ Date
    attribute: true
  - path: Invoice#due_on=
    kind: method
    file: db/schema.rb
    line: 3
    visibility: public
    synthetic: true
    params:
      - kind: req
        name: value
    signatures:
      - due_on=(Date value) ⇒ Date
    attribute: true
  - path: Invoice.overdue
    kind: method
    file: app/models/invoice.rb
    line: 6
    doc: Those not paid by a date.
    summary: Those not paid by a date.
    visibility: public
    params:
      - kind: opt
        name: date
        default: Date.today
    signatures:
      - overdue(date = Date.today)
    madeBy: scope
  - path: Invoice.states
    kind: method
    file: app/models/invoice.rb
    line: 8
    doc: The values of {#state}, by name.
    summary: "The values of #state, by name."
    visibility: public
    signatures:
      - states
    madeBy: enum
  - path: Invoice.draft
    kind: method
    file: app/models/invoice.rb
    line: 8
    doc: The records whose {#state} is draft.
    summary: "The records whose #state is draft."
    visibility: public
    signatures:
      - draft
    madeBy: enum
  - path: Invoice.not_draft
    kind: method
    file: app/models/invoice.rb
    line: 8
    doc: The records whose {#state} is not draft.
    summary: "The records whose #state is not draft."
    visibility: public
    signatures:
      - not_draft
    madeBy: enum
  - path: Invoice.sent
    kind: method
    file: app/models/invoice.rb
    line: 8
    doc: The records whose {#state} is sent.
    summary: "The records whose #state is sent."
    visibility: public
    signatures:
      - sent
    madeBy: enum
  - path: Invoice.not_sent
    kind: method
    file: app/models/invoice.rb
    line: 8
    doc: The records whose {#state} is not sent.
    summary: "The records whose #state is not sent."
    visibility: public
    signatures:
      - not_sent
    madeBy: enum
