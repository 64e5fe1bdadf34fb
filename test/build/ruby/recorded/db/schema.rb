ActiveRecord::Schema[8.1].define(version: 1) do
  create_table "probes"
  create_table "ships" do |t|
    t.string "state"
    t.text "flags"
    t.boolean "afloat"
  end
end
