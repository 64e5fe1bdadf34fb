import { defineConfig } from 'vitest/config'

const tier = (name, folders, setup) => ({
  extends: true,
  test: {
    name,
    include: folders.map((folder) => `test/${folder}/**/*.test.js`),
    globalSetup: `test/support/${setup}.js`,
  },
})

export default defineConfig({
  define: { BUILD_ID: JSON.stringify('test'), PIPELINE_ID: JSON.stringify('test') },
  test: {
    projects: [
      tier('unit', ['build', 'cases'], 'grammars'),
      tier('command', ['cli', 'worker', 'publish', 'compatibility'], 'bundle'),
      tier('browser', ['browser'], 'bundle'),
    ],
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
})
