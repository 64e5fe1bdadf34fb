// Draws links that no author marked as links, to be labelled by whoever reads them.
import { textsOf } from './raw-markup.js'

const plain = (html) => html.replace(/<[^>]*>/g, '').replace(/\s+/g, ' ')

/** A link is automatic if its label is a name that the text does not put in braces or brackets. */
export function automaticLinksIn(registry) {
  return [...textsOf(registry)].flatMap(({ where, html, text, tag }) => {
    const source = text ?? registry.documents.find(({ file }) => file === where).text
    const links = tag === 'see' ? [] : [...html.matchAll(/<a href="((?:\/|gem:)[^"]*)">(.*?)<\/a>/gs)]
    const isMarked = (name) =>
      /\s/.test(name) ||
      [`{${name}`, `${name}}`, `${name}]`, `${name}\`]`, `${name}+}`, `:${name}`].some((mark) => source.includes(mark))
    return links
      .filter(([, address, label]) => !/^\/(?:file|source)\//.test(address) && !isMarked(plain(label)))
      .map(({ 0: whole, 1: address, 2: label, index }) => ({
        where,
        address: decodeURIComponent(address),
        near: `${plain(html.slice(0, index)).slice(-45)}«${plain(label)}»${plain(html.slice(index + whole.length)).slice(0, 30)}`,
      }))
  })
}
