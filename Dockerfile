# A builder, as docs/filling.md describes it. This file has never been run.
#   docker build --tag yardarm .
#   docker run --init --restart always -e CLOUDFLARE_API_TOKEN -e CLOUDFLARE_ACCOUNT_ID yardarm builder --gem-server URL
FROM node:24-bookworm AS pack
WORKDIR /yardarm
COPY . .
RUN npm ci && npm pack

FROM node:24-bookworm-slim
RUN --mount=from=pack,source=/yardarm,target=/pack npm install --global /pack/yardarm-*.tgz
USER node
WORKDIR /home/node
ENTRYPOINT ["yardarm"]
CMD ["builder"]
