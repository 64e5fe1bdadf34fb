/** Enough for the names that a large gem keeps repeating. */
const MOST_KEPT = 4096

/** Remembers the latest answers of a pure function. Callers share each answer, so none may change it. */
export function memoised<Answer>(answer: (text: string) => Answer): (text: string) => Answer {
  const known = new Map<string, Answer>()
  return (text) => {
    const earlier = known.get(text)
    if (earlier !== undefined) return earlier
    if (known.size >= MOST_KEPT) known.clear()
    const fresh = answer(text)
    known.set(text, fresh)
    return fresh
  }
}
