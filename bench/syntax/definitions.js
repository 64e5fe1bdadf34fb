// The definitions in a file, each as "LINE OWNER NAME". The owner is the classes, modules and methods around it.

export function byPrism({ value }) {
  const found = new Set()
  const visit = (node, owner) => {
    const kind = node.constructor.name
    const name = nameInPrism(node, kind)
    if (name) found.add(`${node.location.startLine()} ${owner} ${name}`)
    const opens = /^(?:Class|Module|SingletonClass|Def)Node$/.test(kind)
    for (const inner of node.compactChildNodes()) {
      const isInside = opens && (inner === node.body || inner === node.parameters)
      visit(inner, isInside ? `${owner}/${name}` : owner)
    }
  }
  visit(value, 'top')
  return found
}

function nameInPrism(node, kind) {
  if (kind === 'DefNode') return `${node.receiver ? '.' : '#'}${node.name}`
  if (kind === 'SingletonClassNode') return '<<'
  if (kind === 'AliasGlobalVariableNode') return `alias ${node.newName.name}`
  if (kind === 'AliasMethodNode') return `alias ${node.newName.unescaped?.value ?? '?'}`
  if (/^ConstantPath(?:Or)?WriteNode$/.test(kind)) return node.target.name
  return /^(?:Class|Module|Constant(?:Or)?Write)Node$/.test(kind) ? node.name : null
}

export function byYardarm(statements, bodyOf) {
  const found = new Set()
  const visit = (value, owner, line) => {
    if (!value || typeof value !== 'object') return
    const at = value.line ?? line
    const name = nameInYardarm(value)
    if (name) found.add(`${at} ${owner} ${name}`)
    const inside = `${owner}/${name}`
    if (value.type === 'def') visit(bodyOf(value), inside, at)
    for (const [key, inner] of Object.entries(value)) visit(inner, name && key === 'body' ? inside : owner, at)
  }
  visit(statements, 'top', 1)
  return found
}

function nameInYardarm({ type, name, receiver, target, operator }) {
  if (type === 'def') return `${receiver ? '.' : '#'}${name}`
  if (type === 'singleton') return '<<'
  if (type === 'namespace') return name.name
  if (type === 'alias' && name.parts)
    return `alias ${name.parts.every((part) => typeof part === 'string') ? name.parts.join('') : '?'}`
  return type === 'assign' && target.type === 'constant' && (operator ?? '||') === '||' ? target.name : null
}
