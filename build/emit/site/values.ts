import { Failure } from '../../base/problems.ts'

/** The site's immutable values, by the digests of their content. All are JSON, so that the API can read them in bulk. */
export interface Values {
  /** Rejects with a {@link LostValue}. */
  get<Value>(digests: string[]): Promise<Value[]>
  put(value: object): Promise<string>
}

/** Part of what was derived before is not in the store, so all must be derived again. */
export class LostValue extends Failure {}
