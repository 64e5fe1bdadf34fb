/** All that the build, and any other host of the app, may use of the worker, beside `storage.ts`. */
export { type App, type AppOptions, createApp } from './app.ts'
export { answerExported } from './portable.ts'
export { DEFAULT_SITE, type Site } from './views/site.ts'
export { type Views, viewsOf } from './views/views.ts'
