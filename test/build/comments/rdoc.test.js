import { describe, expect, test } from 'vitest'
import { bare, described, docOf, linksIn } from './support.js'

const code = (text) => `<pre class="code"><code>${text}</code></pre>`

describe('blocks', () => {
  test.each([
    ['one\ntwo\n\nthree', '<p>one two</p><p>three</p>'],
    ['= Tides\n=== Neap tides', '<h1 id="tides">Tides</h1><h3 id="neap-tides">Neap tides</h3>'],
    ['above\n---\nbelow', '<p>above</p><hr><p>below</p>'],
    [
      '* fore\n  and aft\n  1. port\n  2. starboard\n- keel',
      '<ul><li><p>fore and aft</p><ol><li>port</li><li>starboard</li></ol></li><li>keel</li></ul>',
    ],
    ['a. one\nb. two\n\nA. three', '<ol type="a"><li>one</li><li>two</li></ol><ol type="A"><li>three</li></ol>'],
    [
      '[ebb]\n[neap] low\n[flood]\n  high',
      '<dl class="label-list"><dt>ebb</dt><dt>neap</dt><dd>low</dd><dt>flood</dt><dd>high</dd></dl>',
    ],
    [
      'Globs:\n\n  */*\n  * a\n\n    b\n\nDepth::\n  * shoal',
      `<p>Globs:</p>${code('*/*\n* a\n\n  b')}<dl class="note-list"><dt>Depth</dt><dd><ul><li>shoal</li></ul></dd></dl>`,
    ],
    ['* item\n\n    inside it', `<ul><li><p>item</p>${code('inside it')}</li></ul>`],
    ['>>>\n  quoted\n\nafter', '<blockquote><p>quoted</p></blockquote><p>after</p>'],
    [
      '| a | b |\n|:--|--:|\n| +x+ | 2 |',
      '<table><thead><tr><th align="left">a</th><th align="right">b</th></tr></thead><tbody><tr><td align="left"><code>x</code></td><td align="right">2</td></tr></tbody></table>',
    ],
    ['=> not a heading', '<p>=&gt; not a heading</p>'],
    ['Use +it+:\n```sh\n@knots\n```', `<p>Use <code>it</code>:</p>${code('@knots')}`],
  ])('%j', async (text, html) => expect((await docOf(text)).html).toBe(html))

  test('a verbatim block is highlighted only if it is Ruby', async () => {
    const { find } = await described(
      '# So:\n#   quay.moor(:north, ...)\n# Or:\n#   $ moor --at north.quay\nclass A; end',
    )
    expect(find('A').doc.html).toContain('<pre class="code ruby"><code>quay.moor(<span class="y">:north</span>, ...)')
    expect(find('A').doc.html).toContain(code('$ moor --at north.quay'))
  })
})

describe('within a line', () => {
  test.each([
    ['*bold* _slanted_ +fixed+', '<strong>bold</strong> <em>slanted</em> <code>fixed</code>'],
    ['<b>a <i>b</i></b> <tt>*c* <d></tt>', '<strong>a <em>b</em></strong> <code>*c* &lt;d&gt;</code>'],
    ['+:a => 1+ and +Node+s', '<code>:a =&gt; 1</code> and <code>Node</code>s'],
    ['1 + 2 + 3, a * b * c, C++ and C++, snake_case_name, __FILE__, *args, **rest', null],
    ['\\*plain* \\+plain+ \\<b>x \\Quay, and \\n', '*plain* +plain+ &lt;b&gt;x Quay, and \\n'],
    [
      "+a+ `code`, but `quoted' and `quoted' again",
      "<code>a</code> <code>code</code>, but `quoted' and `quoted' again",
    ],
    ['list[0] and { a: 1 } and #{name} and {x => y}', 'list[0] and { a: 1 } and #{name} and {x =&gt; y}'],
  ])('%j', async (text, html) => expect((await docOf(text)).html).toBe(`<p>${html ?? text}</p>`))

  test('links', async () => {
    const { html, problems } = await docOf(
      `{Tide Tables Online}[https://example.com/t?a=1&b=2], {Quay}[https://example.com/q], charts[www.example.com],
{the quay}[rdoc-ref:Quay#moor_at], rdoc-ref:Harbour@Low+Water, {it}[link:classes/Harbour/Quay.html#method-i-empty-3F]
(see https://example.com/a_(b)_c). {Guide}[rdoc-ref:doc/guide.rdoc]

== Low Water`,
      { 'doc/guide.rdoc': '= Guide' },
    )
    expect(linksIn(html)).toEqual([
      'Tide Tables Online -> https://example.com/t?a=1&amp;b=2',
      'Quay -> https://example.com/q',
      'charts -> https://www.example.com',
      'the quay -> /Harbour/Quay#moor_at-instance_method',
      'Harbour@Low+Water -> /Harbour#low-water',
      'it -> /Harbour/Quay#empty%3F-instance_method',
      'https://example.com/a_(b)_c -> https://example.com/a_(b)_c',
      'Guide -> /file/doc/guide.rdoc',
    ])
    expect(problems).toEqual([])
  })

  test('a badge is an image in a link', async () => {
    const { html } = await docOf('{rdoc-image:https://example.com/ci.svg}[https://example.com/ci]')
    expect(html).toBe('<p><a href="https://example.com/ci"><img src="https://example.com/ci.svg" alt="ci.svg"></a></p>')
  })

  test('a badge may be written in HTML, of which only the address, made secure, and the text are kept', async () => {
    const { html } = await docOf(
      '{<img alt="CI" src="http://example.com/ci.svg" onload="x" />}[https://example.com/ci]',
    )
    expect(html).toBe('<p><a href="https://example.com/ci"><img src="https://example.com/ci.svg" alt="CI"></a></p>')
    expect((await docOf('<img src="javascript:x" alt="CI">')).html).toBe('<p>CI</p>')
  })

  test('names that exist are linked, and no others', async () => {
    const { html, problems } = await docOf(
      'A Quay, Quay.new, #open, +Quay#empty?+ or +BERTHS+? Not Pier, String, #shut or open.',
    )
    expect(linksIn(html)).toEqual([
      'Quay -> /Harbour/Quay',
      'Quay.new -> /Harbour/Quay#initialize-instance_method',
      '#open -> /Harbour#open-instance_method',
      'Quay#empty? -> /Harbour/Quay#empty%3F-instance_method',
      'BERTHS -> /Harbour#BERTHS-constant',
    ])
    expect(problems).toEqual([])
  })

  test('broken markup keeps its text, with a located warning', async () => {
    const { html, problems } = await docOf('Fine.\n\nNot <tt>closed.')
    expect(html).toContain('Not &lt;tt&gt;closed.')
    expect(problems).toEqual(['lib/x.rb:3 markup: <tt> is not closed'])
  })
})

describe('directives of the text', () => {
  test('call-seq, yields and args', async () => {
    const { objects } = await described(`class Log
  # :call-seq:
  #   total_miles -> float
  #   total_miles(unit) -> float
  #
  # How far.
  def total_miles(*args); end
  alias miles total_miles
  def each; end # :yields: entry, index
  # :args: from, to
  def between(*span); end
end`)
    expect(objects.get('Log#total_miles')).toMatchObject({
      doc: 'How far.',
      signatures: ['total_miles -> float', 'total_miles(unit) -> float', 'total_miles(*args)'],
    })
    expect(objects.get('Log#miles').aliasOf).toBe('Log#total_miles')
    expect(objects.get('Log#each')).toMatchObject({ doc: '', signatures: ['each {|entry, index| ... }'] })
    expect(objects.get('Log#between').signatures).toEqual(['between(from, to)'])
  })

  test('#-- hides until #++, or to the end', async () => {
    const { objects } = await described('# Shown.\n#--\n# Hidden.\n#++\n# Shown too.\n#--\n# Hidden.\nclass A; end')
    expect(objects.get('A').doc).toBe('Shown.\nShown too.')
  })

  test('=begin', async () => {
    const { objects } = await described('=begin rdoc\nKeeps ropes.\n=end\nclass Locker; end')
    expect(objects.get('Locker').doc).toBe('Keeps ropes.')
  })

  test(':include: takes a file in its own markup, and its directives', async () => {
    const files = { 'doc/a.rdoc': '+a+\n:include: a.rdoc\n', 'README.md': '**b**\n\nc', 'example.txt': 'as is' }
    const { html } = await docOf(':include: a.rdoc\n:include: README.md\nSo:\n  :include: example.txt', files)
    expect(html).toBe(
      `<p><code>a</code> :include: a.rdoc</p><div><div class="included"><p><strong>b</strong></p><p>c</p></div></div><p>So:</p>${code('as is')}`,
    )
  })

  test(':markup: holds for its comment, or at the top for its file', async () => {
    const { find } = await described({
      'lib/a.rb': '# :markup: markdown\n\nrequire "b"\n# *a*\nclass A; end\n# :markup: rdoc\n# *c*\nclass C; end',
      'lib/b.rb': 'class B\n  # :markup: markdown\n  # *one*\n  def one; end\n  # *two*\n  def two; end\nend',
    })
    const html = ['A', 'C', 'B#one', 'B#two'].map((path) => bare(find(path).doc.html))
    expect(html).toEqual(
      ['<em>a</em>', '<strong>c</strong>', '<em>one</em>', '<strong>two</strong>'].map((each) => `<p>${each}</p>`),
    )
  })
})

describe('directives of the structure', () => {
  test('sections, ghost methods and nodoc', async () => {
    const { objects, find } = await described(`class Sail
  def hoist; end # :nodoc
  # ------
  # :section: Mending
  # Do these in port.
  # ------

  ##
  # :method: patch
  # Covers a tear.

  ##
  # :singleton-method: cut
  # Makes one.

  ##
  # :attr_reader: area
  # In square feet.

  private

  def stow; end
end`)
    expect(objects.get('Sail#hoist')).toMatchObject({ nodoc: true, group: null, doc: '' })
    expect(find('Sail').groups.map(({ name, doc }) => [name, doc.text])).toEqual([['Mending', 'Do these in port.']])
    expect(objects.get('Sail#patch')).toMatchObject({ doc: 'Covers a tear.', group: 'Mending', visibility: 'public' })
    expect(objects.get('Sail.cut').doc).toBe('Makes one.')
    expect(objects.get('Sail#area')).toMatchObject({ doc: 'In square feet.', attribute: true })
    expect(objects.get('Sail#stow').doc).toBe('')
  })
})

describe('what is not prose', () => {
  test.each([
    '#!/usr/bin/env ruby\n# -*- coding: utf-8 -*-\n# frozen_string_literal: true\n# typed: strict\n# Real.',
    '# rubocop:disable Metrics/ClassLength\n# Real.\n# :reek:TooManyMethods\n# standard:disable Style/Foo',
    '# Copyright (c) 2020 The Authors\n#\n# Licensed under the Apache License, Version 2.0;\n#\n#   http://www.apache.org/licenses/LICENSE-2.0\n#\n# Real.',
    '# Real.\n#\n# Copyright 2020 The Authors.\n# All rights reserved.',
    '# SPDX-License-Identifier: MIT\n##########\n# Real.\n##########',
    '# Real.\n# @rbs generic T\n#   < Cargo\n#: [T]\n#| more',
  ])('%j', async (comment) => {
    expect((await described(`${comment}\nclass A; end`)).objects.get('A')).toMatchObject({ doc: 'Real.', tags: [] })
  })

  test('but an example may show it, and prose may speak of it', async () => {
    const text = 'Copyright notice for the footer:\n\n  frozen_string_literal: true'
    expect((await docOf(text)).text).toBe(text)
  })
})
