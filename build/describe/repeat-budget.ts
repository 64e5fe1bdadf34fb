import type { Comment } from '../languages/comments/comment.ts'

const AT_LEAST = 5_000_000
const FOR_EACH_CHARACTER = 20

/**
 * How much text may be shown a second time: included, borrowed, inherited, or shared by the names of one statement.
 * Texts that take in each other twice over would otherwise double at each step.
 */
export class RepeatBudget {
  #left = AT_LEAST

  constructor(comments: Comment[]) {
    for (const text of new Set(comments.map((comment) => comment.text))) this.#left += FOR_EACH_CHARACTER * text.length
  }

  /** False once it is used up. */
  spend(characters: number): boolean {
    this.#left -= characters
    return this.#left >= 0
  }
}
