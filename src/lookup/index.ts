/** Looking one thing up, for the terminal. It stands apart from `public.ts`, so that `ri` loads no view. */
export { articleOn, isAmbiguous } from './article.ts'
export { DOUBTFUL, GUESSED, type Meaning, meaningsIn, nearestIn, SPELT } from './meanings.ts'
