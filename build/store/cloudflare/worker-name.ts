/** The name of the site at Cloudflare, unless `--worker` gives another. */
export const DEFAULT_WORKER = 'yardarm'
