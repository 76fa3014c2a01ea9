#!/usr/bin/env bash
# Installs the package as users do, from a tarball and from a git URL, and runs a user's module on each, and then each
# project in projects/. It needs the npm registry and takes minutes, so CI runs it and `npm test` does not.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

check() {
  node -e 'assert.deepStrictEqual(JSON.parse(process.argv[1]), require(process.argv[2]))' \
    "$(node "$1")" "$checkout/test/package/expected.json"
}

tarball=$work/$(cd "$checkout" && npm pack --silent --pack-destination "$work" | tail -n 1)
for source in "$tarball" "git+file://$checkout"; do
  project=$(mktemp -d "$work/project-XXXX")
  cd "$project"
  echo '{}' > package.json
  npm install --silent --prefer-offline "$source"
  cp "$checkout/test/package/consumer.ts" consumer.mts
  cp "$checkout/test/package/consumer.ts" consumer.cts
  node "$checkout/node_modules/typescript/bin/tsc" --strict --module nodenext --experimentalDecorators consumer.mts consumer.cts
  check consumer.mjs
  check consumer.cjs
  npx --no domain-values -- --help > /dev/null
  echo "Installed from $source, it works with import and with require."
done

for project in "$checkout"/test/package/projects/*.sh; do
  "$project" "$tarball"
done
