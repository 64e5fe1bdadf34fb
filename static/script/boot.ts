/** Blocks the first paint, so that a page never shows in the wrong theme or layout. Keep it small. */
import { applySettings } from './layout.ts'
import { loadPin } from './pin/load.ts'
import { loadSettings } from './settings.ts'

loadSettings()
applySettings()
loadPin()
