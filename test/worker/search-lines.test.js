import { expect, test } from 'vitest'
import { isTooLong, parseQuery } from '../../src/search/query.ts'

function spell({ namespace, name, call }) {
  if (call) return `${call.chain.join(' > ')} > ${call.name}`
  return namespace === null ? name : `${namespace} :: ${name}`
}

const FOLDERS = `/home/app/${'vendor/'.repeat(30)}lib/shop`

test.each([
  ['has_many :posts, through: :tags', 'has_many'],
  ['has_many(:posts, -> { order(:id) }', 'has_many'],
  ['redirect_to root_path', 'redirect_to'],
  ['render json: post', 'render'],
  ['get "/hello.json" do', 'get'],
  ['threads 5, 5', 'threads'],
  ['transaction do', 'transaction'],
  ['Async do |task|', 'Async'],
  ['params[:id]', 'params'],
  ['r.on "albums" do', 'r > .on'],
  ['@conn&.exec("a (b")', 'conn > .exec'],
  ['user = User.find_by(email: params[:email])', 'User > .find_by'],
  ['client.chat.completions.create(model: "x")', 'client > chat > completions > .create'],
  ['DB[:albums].where { id > 1 }.first!', 'DB > where > .first!'],
  ['  .where(draft: true)', '.where'],
  ['expect { a.b }.not_to raise_error(Error)', 'raise_error'],
  ['if user.valid?', 'user > .valid?'],
  ['user.save # => true', 'user > .save'],
  ['Shop.api_key = "secret"', 'Shop > .api_key='],
  ['<%= link_to "Home", root_path %>', 'link_to'],
  ['"a b".squish', 'string > .squish'],
  ['sum = [1, 2].sum', 'array > .sum'],
  ['5.minutes', 'integer > .minutes'],
  ['include Shop::Job', 'Shop :: Job'],
  ['class Post < Shop::Base', 'Shop :: Base'],
  ['rescue Shop::Error => error', 'Shop :: Error'],
  ['raise Shop::Error, "no"', 'Shop :: Error'],
  [`from ${FOLDERS}/base.rb:12:in 'Shop::Base#save'`, 'Shop::Base > #save'],
  ["lib/line_item.rb:3:in `block (2 levels) in total'", 'line_item > .total'],
  ["shop.rb:1:in '<class:Cart>'", 'Cart'],
  ['Base#[]=', 'Base > #[]='],
  ['Base#<=>(other)', 'Base > #<=>'],
  ['[]', '[]'],
  ['Record::Class::', 'Record::Class :: '],
  ['getting started', 'getting started'],
  ['Rails 7 upgrade', 'Rails 7 upgrade'],
  ["what's new", "what's new"],
  ['docs/guide.md', 'docs/guide.md'],
])('%s is read as %s', (line, expected) => {
  expect(spell(parseQuery(line))).toBe(expected)
})

test('only a line of a backtrace may be long', () => {
  const lines = [`${FOLDERS}/base.rb:12:in 'save'`, FOLDERS, `${FOLDERS.repeat(3)}/base.rb:12:in 'save'`]
  expect(lines.map(isTooLong)).toEqual([false, true, true])
})
