import { titleOf } from './outcomes.ts'
import type { Step } from './plan.ts'

/**
 * Takes each step after those that it depends on, so many at once. Of several that could start, the one that most others
 * wait for goes first. `take` is also given the steps that have not ended. After a failure, no more are started.
 */
export async function schedule(
  steps: Step[],
  atOnce: number,
  take: (step: Step, unfinished: ReadonlySet<Step>) => Promise<void>,
): Promise<void> {
  const byTitle = new Map(steps.map((step) => [titleOf(step.job), step]))
  const needs = new Map(steps.map((step) => [step, step.dependencies.flatMap((it) => byTitle.get(titleOf(it)) ?? [])]))
  const awaited = new Map<Step, number>()
  for (const step of [...needs.values()].flat()) awaited.set(step, (awaited.get(step) ?? 0) + 1)
  const waiting = new Set(atOnce > 1 ? steps.toSorted((a, b) => (awaited.get(b) ?? 0) - (awaited.get(a) ?? 0)) : steps)

  const unfinished = new Set(steps)
  const running = new Map<Step, Promise<Step>>()
  try {
    while (unfinished.size > 0) {
      for (const step of waiting) {
        if (running.size === atOnce) break
        if (needs.get(step)?.some((need) => unfinished.has(need))) continue
        waiting.delete(step)
        running.set(
          step,
          take(step, unfinished).then(() => step),
        )
      }
      const ended = await Promise.race(running.values())
      running.delete(ended)
      unfinished.delete(ended)
    }
  } finally {
    await Promise.allSettled(running.values())
  }
}
