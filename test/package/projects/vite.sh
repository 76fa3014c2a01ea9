#!/usr/bin/env bash
# Installs a tarball in a Vite project that has no configuration, builds the page, and runs the bundle.
# Usage: vite.sh <tarball>
set -euo pipefail
tarball=$(realpath "${1:?Give the path of the tarball.}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cp -r "$(dirname "$0")/vite/." "$work"
cd "$work"
mv manifest.json package.json
mv tsconfig.legacy.json tsconfig.json
npm install --loglevel=error --prefer-offline --ignore-scripts --no-audit --no-fund "$tarball"
node node_modules/vite/bin/vite.js build --logLevel warn

# The bundle starts with Vite's polyfill for preloading, which does nothing if the document says that it can preload.
check() {
  node --input-type=module - "$1" > result.json <<'JS'
globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) };
await import(`./${process.argv[2]}`);
JS
  node -e 'assert.deepStrictEqual(require("./result.json"), require("./expected.json"))'
}
check dist/assets/*.js

# Vite 7 and older build with Rollup, which removes more code that it thinks is unused.
node node_modules/rollup/dist/bin/rollup dist/assets/*.js --file shaken.js --silent
check shaken.js

# The page uses no phone validator, so its data is in the bundle only if all of class-validator is.
if grep -q country_calling_codes dist/assets/*.js; then
  echo 'The bundle contains the whole of class-validator.' >&2
  exit 1
fi
echo "It works in a Vite build, with no alias."
