ActiveRecord::Schema[8.1].define(version: 1) do
  create_table "invoices" do |t|
    t.date "due_on", null: false
  end
end
