// Finds the public methods that show no text, although a method that they stand for has some.

const MARKS = new Set(['abstract', 'api', 'author', 'deprecated', 'private', 'since', 'todo', 'version'])

const hasText = (method) =>
  method !== undefined &&
  (method.doc.html !== '' ||
    method.doc.tags.some(({ tag }) => !MARKS.has(tag)) ||
    method.signatures.some(({ doc }) => doc?.html))

/** `untold` are the blank delegations whose target is not known. They may or may not have one with text. */
export function blanksIn(registry, dependencies) {
  const everywhere = [...dependencies, registry].flatMap(({ namespaces }) => namespaces)
  const methods = new Map(everywhere.flatMap((namespace) => namespace.methods.map((method) => [method.path, method])))
  const chains = registry.namespaces.flatMap(({ instanceChain, classChain }) => [instanceChain, classChain])
  const blank = []
  const untold = []
  for (const namespace of registry.namespaces) {
    const isOwn = ({ path }) => path === namespace.path
    const through = chains.filter((chain) => chain.some(isOwn))
    for (const method of namespace.methods.filter((each) => each.visibility === 'public' && !hasText(each))) {
      const { path, name, scope, aliasOf, delegation } = method
      const overridden = through.flatMap((chain) => {
        const at = chain.findIndex((link) => isOwn(link) && link.singleton === (scope === 'class'))
        return at < 0 ? [] : chain.slice(at + 1).map((link) => `${link.path}${link.singleton ? '.' : '#'}${name}`)
      })
      const target = [aliasOf?.path, delegation?.target?.path, ...overridden].find((each) => hasText(methods.get(each)))
      if (target) blank.push({ where: path, near: target })
      else if (delegation && !delegation.target) untold.push({ where: path, near: delegation.receiver })
    }
  }
  return { blank, untold }
}
