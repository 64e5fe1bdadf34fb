export const C_FILE = /\.(?:c|cc|cpp|cxx|h|hh|hpp)$/
export const RBS_FILE = /\.rbs$/
