import { expect, onTestFinished, test, vi } from 'vitest'
import { createTimeLimit } from '../../build/base/time-limit.ts'

test('small work is watched too, once it has used up the time to spare', () => {
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0)
  onTestFinished(() => clock.mockRestore())
  const within = createTimeLimit()
  const slow = () => clock.mockReturnValue(20_000) && 'done'
  const endless = () => {
    for (;;);
  }
  expect([within(1, slow, true), within(1, endless, true)]).toEqual(['done', null])
})
