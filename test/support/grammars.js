/** Tests in process need nothing of `dist/` but the grammars. */
export { copyGrammars as default } from '../../scripts/grammars.js'
