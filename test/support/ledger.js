/** A gem shaped like a model library: a large class whose API is inherited, and a method with screens of options. */
import { build } from './gems.js'

const passage = (count) =>
  '# A sentence that fills the page, so that what follows is a long way down.\n#\n'.repeat(count)

const README = `# Ledger

Find what you kept with {Ledger::Base}.

\`\`\`ruby
class Author < Ledger::Base
  has_many :books
  has_many :notes
end

Author.where(name: "Ann").where(age: 3).where(town: "Ely")
Author.new.save
\`\`\`
`

const SOURCE = `
module Ledger
  module Querying
    # Keeps the records that match the conditions.
    def where(conditions); end
    def __callbacks?; end
    private def build_where; end
  end

  # Ties records together.
  #
  # == Dependent records
  module Associations
    # Declares that a record has several of another.
    #
    ${passage(60)}
    # === Scopes
    #
    ${passage(20)}
    # === Options
    #
    # [+:class_name+] The class of the others.
    # [+:dependent+]
    #   What becomes of the others:
    #   * +:destroy+ removes each of them.
    #   * +:nullify+ leaves them without an owner.
    # [+:through+] The association that leads to them.
    #
    ${passage(20)}
    # @param strict [Boolean] whether they must be loaded ahead
    # @option options [Symbol] :inverse_of the way back
    def has_many(name, strict: false, **options); end
    alias owns has_many
  end

  # The class that a record inherits from.
  #
  ${passage(40)}
  class Base
    extend Querying
    extend Associations
    ${Array.from({ length: 40 }, (_, at) => `attr_reader :column_${at}`).join('\n')}

    # Writes the record.
    def save; end

    def reload
      save
    end

    private

    # Is called after each write.
    def committed; end
    def touch_later; end
  end
end`

const GEM = {
  name: 'ledger',
  summary: 'Keeps records',
  date: '2026-01-02',
  licenses: ['MIT'],
  rubyVersion: '>= 3.2',
  changelog: 'https://forge.example/ledger/changes',
  dependencies: [{ name: 'ink', requirement: '~> 1.0' }],
}

export async function ledgerReleases() {
  const files = { 'README.md': README, 'lib/ledger.rb': SOURCE.replace(/^ +/gm, '').replace(/^#\n\n/gm, '#\n') }
  const release = async (version) => (await build(files, { gem: { ...GEM, version } })).registry
  return [await release('1.0.0'), await release('2.0.0')]
}
