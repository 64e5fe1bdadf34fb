/** Turns a program and a gem's extra files into what a reader sees: rendered comments, signatures, links and documents. */
import { documentAddress, namespaceAddress } from '../../src/model/addresses.ts'
import type { Registry } from '../../src/model/registry.ts'
import type { Warn } from '../base/problems.ts'
import { createTimeLimit } from '../base/time-limit.ts'
import { markupOfFile } from '../languages/comments/markup-names.ts'
import type { CustomTag } from '../languages/comments/tag-table.ts'
import { createHighlighter } from '../languages/markup/code.ts'
import { loadConverters } from '../languages/markup/converters.ts'
import { usualMarkup } from '../languages/markup/guess.ts'
import { loadParser } from '../languages/syntax/parser.ts'
import type { Settings } from '../read/settings/settings.ts'
import type { GemFiles } from '../read/sources/source.ts'
import type { Program } from '../resolve/program.ts'
import { CommentReader } from './comments.ts'
import type { DescribeContext } from './context.ts'
import { Descriptions } from './descriptions.ts'
import { Documents } from './documents.ts'
import { Files } from './files.ts'
import { LinkTargets } from './link-targets.ts'
import { Mentions } from './mentions.ts'
import { Names } from './names.ts'
import { Namespaces } from './namespaces.ts'
import { Pages } from './pages.ts'
import { readQueries } from './queries.ts'
import { RepeatBudget } from './repeat-budget.ts'

export interface DescribeOptions {
  source: GemFiles
  settings: Settings
  dependencies: Registry[]
  warn: Warn
  /** Tags that the operator adds to YARD's and the gem's own. */
  tags?: CustomTag[]
  /** Called on each docstring's text, tag's text, group name and document, before it is rendered. */
  translate?: (text: string) => string
}

type Described = Pick<Registry, 'namespaces' | 'documents' | 'images'>

export async function describe(program: Program, options: DescribeOptions): Promise<Described> {
  const { source, settings, dependencies, warn } = options
  const targets = new LinkTargets(program, dependencies)
  const comments = program.namespaces.flatMap((each) => [each, ...each.methods].flatMap((object) => object.comments))
  const parse = await loadParser('ruby')
  const highlight = createHighlighter(parse)
  const repeats = new RepeatBudget(comments)

  const names = new Names(targets, unreadGems(source, dependencies))

  const release: DescribeContext = {
    names,
    mentions: new Mentions(names, program, source.gem, settings.unlinked),
    files: new Files(source, settings, repeats, warn),
    pages: new Pages(),
    repository: source.gem.repository,
    repeats,
    highlight,
    converters: await loadConverters(new Set([settings.markup, ...settings.documents.map(markupOfFile)]), highlight),
    within: createTimeLimit(),
    warn,
    translate: options.translate ?? ((text) => text),
    includeObject: (entry) => descriptions.copy(entry)?.doc.html ?? null,
    includeFile: (file, page) => documents.include(file, page),
  }
  const reader = new CommentReader(release, {
    named: settings.markup,
    usual: usualMarkup(comments.map(({ text }) => text)),
    custom: [...(options.tags ?? []), ...settings.tags.custom],
    hidden: settings.tags.hidden,
    tomdoc: settings.tomdoc,
  })
  const descriptions = new Descriptions(release, targets, reader)
  const documents = new Documents(release)

  // Every text is rendered before any is finished, because a link may lead to a heading on any page.
  const rendered = settings.documents.flatMap((file) => documents.describe(file, file === settings.readme) ?? [])
  for (const namespace of program.namespaces) descriptions.of(namespace, namespace)
  const groups = program.namespaces.map((namespace) => {
    for (const member of [...namespace.constants, ...namespace.methods]) descriptions.of(member, namespace)
    release.pages.noteGroups(
      namespaceAddress(namespace.path),
      namespace.groups.map(({ name }) => name),
    )
    return namespace.groups.map(({ name, comments }) => ({ name, doc: descriptions.read(comments, namespace).doc }))
  })

  reader.reportUnknownTags()

  const isWanted = readQueries(settings.tags.queries, parse, warn)
  const namespaces = new Namespaces(release, targets, descriptions, { ...settings.tags, isWanted })
  return {
    namespaces: program.namespaces.map((namespace, at) => namespaces.describe(namespace, groups[at] ?? [])),
    documents: rendered.map((each) => ({ ...each, html: release.pages.mend(each.html, documentAddress(each.file)) })),
    images: release.files.images,
  }
}

/** The dependencies, direct or not, of which we have no registry. */
function unreadGems(source: GemFiles, dependencies: Registry[]): string[] {
  const read = new Set(dependencies.map(({ gem }) => gem.name))
  const needed = [source, ...dependencies].flatMap(({ gem }) => gem.dependencies.map(({ name }) => name))
  return needed.filter((name) => !read.has(name))
}
