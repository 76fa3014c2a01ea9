#!/usr/bin/env bash
# Installs a tarball beside MikroORM 7, and runs the plain level on Node 22: on SQLite, and on the servers that
# DATABASE_URL and MYSQL_URL name.
# Usage: mikro-orm-7.sh <tarball>
set -euo pipefail
tarball=$(realpath "${1:?Give the path of the tarball.}")
checkout=$(cd "$(dirname "$0")/../../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cp -r "$(dirname "$0")/mikro-orm-7/." "$work"
cd "$work"
mv manifest.json package.json
npm install --loglevel=error --prefer-offline --ignore-scripts --no-audit --no-fund "$tarball"
node "$checkout/node_modules/typescript/bin/tsc" --strict --skipLibCheck --module nodenext --target es2022 \
  --types node --typeRoots "$checkout/node_modules/@types" check.ts
"$checkout/.ci/with-node" 22 node check.js
echo "The plain level works on MikroORM 7."
