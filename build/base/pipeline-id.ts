declare const PIPELINE_ID: string

/** A digest of the code that builds a gem, set by the bundler. A release is built again when it changes. */
export const pipelineId: string = PIPELINE_ID
