/** The methods whose effect we know without reading them. Any other method of a gem is followed into its body. */
import type { KnownMethod } from '../call.ts'
import { MODELS } from '../rails/models.ts'
import { ACTIVE_SUPPORT } from './active-support.ts'
import { ATTRIBUTES } from './attributes.ts'
import { CLASSES } from './classes.ts'
import { CONCERN } from './concern.ts'
import { CONSTANTS } from './constants.ts'
import { DELEGATION } from './delegation.ts'
import { EVALUATION } from './evaluation.ts'
import { KERNEL } from './kernel.ts'
import { LOADING } from './loading.ts'
import { METHODS } from './methods.ts'
import { MIXINS } from './mixins.ts'
import { REFLECTION } from './reflection.ts'
import { SORBET } from './sorbet.ts'
import { STANDARD_LIBRARY } from './standard-library.ts'
import { VISIBILITY } from './visibility.ts'

export const KNOWN_METHODS: KnownMethod[] = [
  ...KERNEL,
  ...LOADING,
  ...CLASSES,
  ...CONSTANTS,
  ...METHODS,
  ...ATTRIBUTES,
  ...VISIBILITY,
  ...MIXINS,
  ...EVALUATION,
  ...REFLECTION,
  ...DELEGATION,
  ...STANDARD_LIBRARY,
  ...CONCERN,
  ...ACTIVE_SUPPORT,
  ...MODELS,
  ...SORBET,
]
