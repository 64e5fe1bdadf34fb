/** Tells from the words around it whether a capitalised word in prose is meant as a name of Ruby's. */

/**
 * A `name` can be nothing else, or is pointed at: `See Cache`. A `noun` stands where only a name has a capital, though
 * it may be that of a product. A `word` opens a sentence, is an abbreviation, or is part of a title.
 */
export type Wording = 'name' | 'noun' | 'word'

/** With one capital, or as products are spelled: `MySQL`, `SQLite`, `S3`. */
const LIKE_A_WORD = /^\p{Lu}(?:\p{Ll}*\d*|(?=[a-zA-Z\d]*$).*[A-Z]{2}.*|[A-Z\d][a-zA-Z\d]*)$/u

const POINTS_AHEAD = /\b(?:[Ss]ee(?: also)?|[Ss]ubclass(?:es)? of|inherits? from|instances? of)\s$/
const POINTS_BACK = /^\s(?:class|module|mixin|constant|subclass|instance)(?:es|s)?\b/

/** A small word, or one that has its capital only because it is the first. */
const LEADS_IN =
  /(?:(?<![\w'])[a-z][\w']*[,)]?|\b(?:An?|The|This|Each|Every|Any|Returns?|Raises?|Yields|Takes|Uses?|Like|If|When|In|For|Creates?)|^,?)\s$/
const TITLE_GOES_ON = /^\s(?:of (?:the )?)?[A-Z\d]/

export function wordingOf(text: string, name: string, at: number): Wording {
  if (!LIKE_A_WORD.test(name)) return 'name'
  const before = text.slice(Math.max(at - 30, 0), at)
  const after = text.slice(at + name.length, at + name.length + 30)
  if (TITLE_GOES_ON.test(after) || /[A-Z]\w* of\s$/.test(before)) return 'word'
  if (POINTS_AHEAD.test(before) && !/^\s(?!for |and |or |to |in )[a-z]/.test(after)) return 'name'
  if (!LEADS_IN.test(before)) return 'word'
  const isAbbreviation = !/\p{Ll}/u.test(name)
  // "The CSS classes" are not Ruby's.
  if (POINTS_BACK.test(after) && !(isAbbreviation && after.startsWith('classes', 1))) return 'name'
  return isAbbreviation ? 'word' : 'noun'
}
