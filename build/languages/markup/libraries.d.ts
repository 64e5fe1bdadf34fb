declare module 'downdoc' {
  export default function downdoc(asciidoc: string, options?: { attributes?: Record<string, string> }): string
}

declare module 'textile-js' {
  export default function textile(text: string): string
}
