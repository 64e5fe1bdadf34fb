import { build } from './gems.js'

const ODD_MEMBERS = `
  LIMIT = 3
  # Makes one.
  def initialize; end
  attr_accessor :size
  def ==(other); end
  # == Weighing
  #
  # @option options [Integer] :grams
  def weigh(options); end
  alias balance weigh`

/** A gem named `giant`. `Long` has few methods with long texts, and `Wide` too many even to list on one page. */
export async function giant(width = 1200) {
  const methods = (count, text) =>
    Array.from({ length: count }, (_, n) => `# Does ${n}. ${text}\ndef thing${n}(a); end`).join('\n')
  const files = {
    'lib/base.rb': 'class Base\n  # Is inherited.\n  def wave; end\nend',
    'lib/long.rb': `# Has long texts.\nclass Long < Base\n${ODD_MEMBERS}\n${methods(60, 'And more. '.repeat(800))}\nend`,
    'lib/wide.rb': `class Wide < Base\n${ODD_MEMBERS}\n${methods(width, '')}\nend`,
  }
  return (await build(files, { gem: { name: 'giant' } })).registry
}
