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

/** A command line that makes no sense. Exit status 2. */
export class UsageError extends Failure {}
