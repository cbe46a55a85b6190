#!/bin/sh
# Builds Yearclass from the source in this folder, and lays what runs it into the folder named.
set -eu
target=$1

npm ci --ignore-scripts --no-audit
npm run build

mkdir -p "$target/infra"
cp infra/healthcheck.js "$target/infra"
tar -cf - package.json package-lock.json bin migrations reference examples \
  services/*/dist services/*/package.json packages/*/package.json test/package.json |
  tar -xf - -C "$target"

# The optional packages are the embedded Postgres, which a deployment does not use.
cd "$target"
npm ci --omit=dev --omit=optional --ignore-scripts --no-audit --workspaces=false
