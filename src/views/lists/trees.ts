/** The three lists that are made from a release's contents. */
import { documentAddress, namespaceAddress } from '../../model/addresses.ts'
import type { Badge } from '../../model/members.ts'
import { compareNames, splitConstantPath } from '../../model/paths.ts'
import type { Brief, Contents, ListName, TreeName, Trees } from '../../model/stored.ts'
import { concealment, concealmentOf, labelsOfBrief } from '../badges.ts'
import { type Row, rowsHtml } from './rows.ts'

export const isTree = (list: ListName): list is TreeName => list !== 'methods' && list !== 'constants'

interface Branch extends Row {
  labels: Badge[]
  children: Branch[]
}

export function treesOf(contents: Contents, readme: string | null): Trees {
  const htmlOf = (list: TreeName) => rowsHtml(treeOf(list, contents, readme), { to: (address) => address })
  return { classes: htmlOf('classes'), exceptions: htmlOf('exceptions'), docs: htmlOf('docs') }
}

function treeOf(list: TreeName, contents: Contents, readme: string | null): Row[] {
  if (list === 'docs') return documentRows(contents, readme)
  const briefs = contents.namespaces.filter(({ kind }) => (kind === 'exception') === (list === 'exceptions'))
  const roots = list === 'classes' ? byNamespace(briefs) : byInheritance(briefs)
  finish(roots)
  for (const root of roots) root.open = list === 'exceptions' || roots.length <= 3
  return roots
}

function documentRows({ documents }: Contents, readme: string | null): Row[] {
  return documents.map(({ file, title }) => ({
    text: title,
    address: file === readme ? '/' : documentAddress(file),
    note: file.replace(/\.\w+$/, '') === title || file === title ? '' : file,
  }))
}

function branchOf(brief: Brief, text: string, note = ''): Branch {
  return { text, note, address: namespaceAddress(brief.path), labels: labelsOfBrief(brief), children: [] }
}

/** One whose own namespace is not listed hangs from the nearest that is, under a longer name. */
function byNamespace(briefs: Brief[]): Branch[] {
  const branches = new Map(briefs.map((brief) => [brief.path, branchOf(brief, brief.path)]))
  const roots: Branch[] = []
  for (const [path, branch] of branches) {
    let { owner } = splitConstantPath(path)
    while (owner !== null && !branches.has(owner)) owner = splitConstantPath(owner).owner
    if (owner !== null) branch.text = path.slice(owner.length + '::'.length)
    const siblings = branches.get(owner ?? '')?.children ?? roots
    siblings.push(branch)
  }
  return roots
}

/** A superclass from outside the release, such as StandardError, is a root with no link. */
function byInheritance(briefs: Brief[]): Branch[] {
  const branches = new Map<string, Branch>()
  for (const brief of briefs) {
    const { owner, name } = splitConstantPath(brief.path)
    branches.set(brief.path, branchOf(brief, name, owner ?? ''))
  }
  const roots: Branch[] = []
  for (const { path, superclass } of briefs) {
    if (superclass !== null && !branches.has(superclass)) {
      const outsider: Branch = { text: superclass, address: null, labels: [], children: [], open: true }
      branches.set(superclass, outsider)
      roots.push(outsider)
    }
    const branch = branches.get(path)
    const siblings = branches.get(superclass ?? '')?.children ?? roots
    if (branch) siblings.push(branch)
  }
  return roots
}

/** Sorts a tree, and keeps a private or nodoc namespace in view while anything inside it is. */
function finish(branches: Branch[]): void {
  branches.sort((a, b) => compareNames(a.text, b.text))
  for (const branch of branches) {
    if (branch.children.length === 0) continue
    finish(branch.children)
    const mayHide = branch.address === null || concealmentOf(branch.labels) !== ''
    if (mayHide) branch.concealment = concealment(pagesIn(branch))
  }
}

function pagesIn(branch: Branch): Branch[] {
  const inside = branch.children.flatMap(pagesIn)
  return branch.address === null ? inside : [branch, ...inside]
}
