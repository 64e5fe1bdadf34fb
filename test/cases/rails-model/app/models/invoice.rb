class Invoice < ActiveRecord::Base
  # Who must pay.
  belongs_to :customer

  # Those not paid by a date.
  scope :overdue, ->(date = Date.today) { where(due_on: ...date) }

  enum :state, %i[draft sent]
end
