import { defineConfig } from 'vitest/config'

const tier = (name, folders, setup, isolate = true) => ({
  extends: true,
  test: {
    name,
    isolate,
    include: folders.map((folder) => `test/${folder}/**/*.test.js`),
    globalSetup: `test/support/${setup}.js`,
  },
})

export default defineConfig({
  define: { BUILD_ID: JSON.stringify('test'), PIPELINE_ID: JSON.stringify('test') },
  test: {
    projects: [
      // Loading the build takes longer than most of these files do, so they share it, and must leave it as it was.
      tier('unit', ['build', 'cases'], 'grammars', false),
      tier('command', ['cli', 'worker', 'publish', 'compatibility'], 'bundle'),
      tier('browser', ['browser'], 'bundle'),
    ],
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
})
