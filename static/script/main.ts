/** The script of a release's window. A page is readable without it. */
import { startCode } from './code.ts'
import { startDialogs } from './dialogs.ts'
import { startElsewhere } from './elsewhere.ts'
import { startImages } from './images.ts'
import { startKeys } from './keys.ts'
import { List } from './list.ts'
import { startListings } from './listings.ts'
import { refreshOnChange } from './live.ts'
import { startMarks } from './marks.ts'
import { refreshPage, startNavigation } from './navigation.ts'
import { startPanes } from './panes.ts'
import { startParts } from './parts.ts'
import { Previews } from './preview.ts'
import { startRequests } from './requests.ts'
import { startResizing } from './resize.ts'
import { startRows } from './rows.ts'
import { Toc } from './toc.ts'

startRequests()
startPanes()
startResizing()
startRows()
startParts()
startListings()
startCode()
startImages()
startElsewhere()
startDialogs()
startMarks()

const list = new List()
startKeys(list, new Toc(), new Previews())

// Last, since it announces the first page to all the others.
startNavigation()

if ('live' in document.body.dataset) {
  refreshOnChange(async () => {
    await refreshPage()
    await list.refresh()
  })
}
