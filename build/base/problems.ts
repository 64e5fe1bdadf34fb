/** Something in a gem that could not be read as its author meant. The build goes on. */
export interface Warning {
  file: string
  line: number
  kind: 'syntax' | 'encoding' | 'settings' | 'limit' | 'markup' | 'reference' | 'tag' | 'parameter' | 'signature'
  message: string
}

export type Warn = (warning: Warning) => void

/** A failure whose message is all that the user needs: one line that names the cause. Exit status 1. */
export class Failure extends Error {}

/** A limit that was met at one place of a text. */
export class FailureAt extends Failure {
  readonly line: number

  constructor(message: string, text: string, offset: number) {
    super(message)
    this.line = text.slice(0, offset).split('\n').length
  }
}

/** A command line that makes no sense. Exit status 2. */
export class UsageError extends Failure {}
