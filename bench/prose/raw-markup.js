// Finds the markup that a release's pages still show as it was typed.

/** In running text, outside code. */
const IN_TEXT = {
  'Markdown link': /\]\[\d+\]|\[\d+\]: http|\w\]\((?:https?:|#|\.{0,2}\/)/g,
  'RDoc or YARD link': /\}\[\S+\]|rdoc-ref:|\{[A-Z]\w*(?:::|#)\w[^\s{}]*\}/g,
  'HTML tag': /&lt;\/[a-z]+&gt;/g,
  'code marks': /(?<![\w+])\+[\w:@#][^\s+]*\+(?!\w)|`[^\s`'][^`'\n]*`|```/g,
  'bold marks': /\*\*\w[^*\n]*\w\*\*/g,
  heading: /^(?:={1,6}|#{2,6}) [A-Z]/gm,
  'tag or directive': /^@(?:param|parameter|returns?|option|raises?|yields?) |^:(?:nodoc|[a-z-]+):(?: |$)/gm,
}

/** At the start of a block that is set as code, and is not Ruby. */
const AS_CODE = /^[*-] +(?:\+[\w:]|`|\*\*|&lt;tt&gt;|:?\w+:? [a-z]+ [a-z]+ [a-z]+)/

function* faultsIn(html) {
  for (const [, code] of html.matchAll(/<pre class="code"><code>(.*?)<\/code>/gs)) {
    if (AS_CODE.test(code)) yield { kind: 'list set as code', near: code.slice(0, 80) }
  }
  const text = html.replace(/<(pre|code|tt)\b.*?<\/\1>/gs, '…').replace(/<[^>]*>/g, '')
  for (const [kind, pattern] of Object.entries(IN_TEXT)) {
    for (const { index } of text.matchAll(pattern))
      yield { kind, near: text.slice(Math.max(index - 30, 0), index + 50) }
  }
}

/** Each text once, where it was written. */
export function* textsOf({ namespaces, documents }) {
  for (const { file, html } of documents) yield { where: file, html, text: null }
  for (const namespace of namespaces) {
    for (const { path, doc, signatures = [] } of [namespace, ...namespace.methods, ...namespace.constants]) {
      const docs = doc.inheritedFrom ? [] : [doc, ...signatures.flatMap((signature) => signature.doc ?? [])]
      for (const { html, text, tag } of docs.flatMap((each) => [each, ...each.tags])) {
        if (html) yield { where: path, html, text, tag }
      }
    }
  }
}

export function rawMarkupIn(registry) {
  return [...textsOf(registry)].flatMap(({ where, html, tag }) => {
    // The types of a tag that was not understood stay in its text.
    const typed =
      tag && /^(?:\w+ )?\[(?:<a [^>]*>)?[A-Z][^\]]*\](?: |$)/.test(html) ? [{ kind: 'types', near: html }] : []
    return [...faultsIn(html), ...typed].map((fault) => ({ where, ...fault }))
  })
}
