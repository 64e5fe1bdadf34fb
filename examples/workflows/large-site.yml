# Keeps a site of all of a gem server's gems current. A run that is cut short has lost nothing: the next goes on from there.
# It needs a site that `yardarm deploy` has set up, the paid Workers plan, and in the repository's settings:
#   the secret CLOUDFLARE_API_TOKEN, which allows Workers KV Storage: Edit
#   the variables CLOUDFLARE_ACCOUNT_ID, GEM_SERVER (its URL), and YARDARM_PACKAGE: what npm is to install
name: Keep the site current

on:
  schedule:
    - cron: "17 */6 * * *"
  workflow_dispatch:

permissions:
  contents: read

# One run at a time, so that gc never meets a reindexing.
concurrency: site

env:
  CLOUDFLARE_ACCOUNT_ID: ${{ vars.CLOUDFLARE_ACCOUNT_ID }}
  GEM_SERVER: ${{ vars.GEM_SERVER }}
  YARDARM_PACKAGE: ${{ vars.YARDARM_PACKAGE }}

jobs:
  list:
    runs-on: ubuntu-latest
    steps:
      # With a version on each line, a release that is on the site is skipped without asking the gem server.
      - name: List the highest version of each gem, leaving out prereleases and yanked ones
        shell: bash
        run: |
          curl --fail --silent --show-error --location "$GEM_SERVER/versions" | awk '
            NR > 2 {
              count = split($2, versions, ",")
              for (i = 1; i <= count; i++) {
                if (versions[i] ~ /^-/) delete live[$1 " " substr(versions[i], 2)]
                else if (versions[i] ~ /^[0-9.]+(-|$)/) live[$1 " " versions[i]] = 1
              }
            }
            END { for (release in live) { split(release, part, " "); sub(/-.*/, "", part[2]); print part[1], part[2] } }
          ' | LC_ALL=C sort -k1,1 -k2,2Vr | awk '!seen[$1]++' > gems.txt
      - uses: actions/upload-artifact@v4
        with:
          name: gems
          path: gems.txt

  publish:
    needs: list
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      # All shares draw on one allowance of API calls, so more at once would only wait.
      max-parallel: 4
      matrix:
        shard: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: gems
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm install "$YARDARM_PACKAGE"
      # Some gems always fail, and the log lists them. The time limit leaves reindexing no more than it can finish.
      - run: npx --no yardarm publish --from gems.txt --shard ${{ matrix.shard }}/16 --gem-server "$GEM_SERVER" --no-index
        continue-on-error: true
        timeout-minutes: 60
        env:
          CLOUDFLARE_API_TOKEN: ${{ secrets.CLOUDFLARE_API_TOKEN }}

  index:
    needs: publish
    runs-on: ubuntu-latest
    steps:
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm install "$YARDARM_PACKAGE"
      - run: npx --no yardarm reindex && npx --no yardarm gc
        env:
          CLOUDFLARE_API_TOKEN: ${{ secrets.CLOUDFLARE_API_TOKEN }}
