# Fills a site with no machine of your own: it follows the gem server, and builds what waits in the queues.
# A reader's request waits for the next run. This file has never been run.
# It needs a site that `yardarm deploy --on-request` has set up, and in the repository's settings:
#   the secret CLOUDFLARE_API_TOKEN, which allows Workers KV Storage: Edit and Queues: Edit
#   the variables CLOUDFLARE_ACCOUNT_ID, GEM_SERVER (its URL), and YARDARM_PACKAGE: what npm is to install
name: Fill the site

on:
  schedule:
    - cron: "*/15 * * * *"
  workflow_dispatch:

permissions:
  contents: read

concurrency: site

env:
  CLOUDFLARE_ACCOUNT_ID: ${{ vars.CLOUDFLARE_ACCOUNT_ID }}
  GEM_SERVER: ${{ vars.GEM_SERVER }}
  YARDARM_PACKAGE: ${{ vars.YARDARM_PACKAGE }}

jobs:
  follow:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm install "$YARDARM_PACKAGE"
      # Without --known, this sends every gem of the server, which takes the paid plan.
      - run: npx --no yardarm follow --once --known --gem-server "$GEM_SERVER"
        env:
          CLOUDFLARE_API_TOKEN: ${{ secrets.CLOUDFLARE_API_TOKEN }}

  build:
    needs: follow
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    # A builder that is cut short loses nothing: its messages come back.
    timeout-minutes: 300
    strategy:
      fail-fast: false
      matrix:
        builder: [1, 2]
    steps:
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm install "$YARDARM_PACKAGE"
      - run: npx --no yardarm builder --once --gem-server "$GEM_SERVER"
        env:
          CLOUDFLARE_API_TOKEN: ${{ secrets.CLOUDFLARE_API_TOKEN }}
