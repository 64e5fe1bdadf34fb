/** With the lists that C includes. */
export const C_FILE = /\.(?:c|cc|cpp|cxx|h|hh|hpp|def|inc|tbl)$/
export const RUST_FILE = /\.rs$/
export const RBI_FILE = /\.rbi$/
export const RBS_FILE = /\.rbs$/
/** Where Rails writes down the tables of each of an application's databases. */
export const SCHEMA_FILE = /^db\/(?:\w+_)?schema\.rb$/
