import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readDirectives } from '../../../build/languages/comments/directives.ts'
import { isBlank, linesOf } from '../../../build/languages/comments/lines.ts'
import { withoutNoise } from '../../../build/languages/comments/noise.ts'
import { Anchors, anchorHeadings } from '../../../build/languages/markup/anchors.ts'
import { lex } from '../../../build/languages/markup/markdown/lex.ts'
import { renderMarkdown } from '../../../build/languages/markup/markdown/render.ts'
import { renderMarkup } from '../../../build/languages/markup/render.ts'

const RUNS = { seed: 5, numRuns: Number(process.env.FUZZ_RUNS ?? 3000) }

const textsOf = (pieces, between) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 7 }).map((some) => some.join(between))

const contextOf = () => ({
  links: { mention: (name) => `/${name}`, object: (name) => `/${name}`, url: (url) => url },
  anchors: new Anchors(),
  linked: new Set(),
  inComment: true,
  highlight: () => null,
  within: (_, work) => work(),
})

test('Markdown of words and code spans, which marked is not asked about, comes out as from marked', () => {
  const words = ['Quay', 'moor_at', ' a', ' b ', '`Quay`', '`a_*b`', '`{x}`', '\nc', '.', '!', '"', ' - ', '(', ':']
  const marks = ['_', '`', '\n', ' ', 'www.a.org', 'http://a.org', '1. ', '/', '`\\`']
  const property = fc.property(textsOf([...words, ...words, ...marks], ''), (rest) => {
    const text = `The ${rest}`.trimEnd()
    expect(renderMarkup(text, 'markdown', contextOf())).toBe(
      anchorHeadings(renderMarkdown(lex(text, true), contextOf()), new Anchors()),
    )
  })
  fc.assert(property, RUNS)
})

test('a comment is told from noise by its first line just as by all of them', () => {
  const prose = [' Moors.', ' @return [Quay]', '', '   indented', ' ```']
  const noise = ['--', '++', ' rubocop:disable A', ' Copyright 2020 Harbour', ': () -> void', ' @rbs a: B', ' ----']
  const property = fc.property(textsOf([...prose, ...noise, ' <!-- rdoc-file=a.c', ' -->'], '\n'), (text) => {
    const comment = { text, file: 'a.rb', line: 1 }
    expect(readDirectives(comment).rest === null).toBe(withoutNoise(linesOf(comment)).every(isBlank))
  })
  fc.assert(property, RUNS)
})
