#!/usr/bin/env bash
# Usage: nest.sh TARBALL [PROJECT...]
# Installs the tarball into a project of each major version of Nest, with the settings that `nest new` writes. Each
# project is the shared folder `nest`, plus its own folder. It needs the npm registry.
set -euo pipefail
projects=$(cd "$(dirname "$0")" && pwd)
checkout=$(cd "$projects/../../.." && pwd)
tarball=$(realpath "$1")
shift
[ $# -gt 0 ] || set -- nest-10 nest-11 nest-12
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The arguments are options for `nest build`.
build_and_check() {
  npx --no -- nest build "$@"
  node "$checkout/node_modules/tsx/dist/cli.mjs" "$projects/nest/check.ts" "$node_option"
  echo "The service works after: nest build $*"
}

# TypeScript 5 with `module: commonjs` ignores `exports`. This also checks the declarations of the package.
check_consumer() {
  cp "$checkout/test/package/consumer.ts" .
  npx --no -- tsc --module commonjs --target es2022 --types node --strict --declaration --esModuleInterop \
    --experimentalDecorators --emitDecoratorMetadata consumer.ts src/payments.controller.ts --outDir consumer
  node -e 'assert.deepStrictEqual(JSON.parse(process.argv[1]), require(process.argv[2]))' \
    "$(node consumer/consumer.js)" "$checkout/test/package/expected.json"
}

# Nest 12 is an ES module, which Jest can't load on Node 20, and its CLI does not come with webpack.
check_commonjs_tools() {
  build_and_check --webpack
  npx --no -- jest --runInBand
  npx --no -- jest --runInBand --transform "$(cat jest-swc.json)"
}

check_project() {
  # Nest 10 has Express 4, which generates code.
  node_option=--disallow-code-generation-from-strings
  [ "$1" != nest-10 ] || node_option=--enable-source-maps
  mkdir "$work/$1"
  cd "$work/$1"
  cp -r "$projects/nest/." "$projects/$1/." .
  mv manifest.json package.json
  mv tsconfig.project.json tsconfig.json
  # The CommonJS projects of `nest new` import their own files without an extension.
  [ "$1" = nest-12 ] || perl -pi -e "s|(from '\./.+)\.js'|\$1'|" src/*.ts
  npm install --loglevel=error --prefer-offline --ignore-scripts --no-audit --no-fund "$tarball"
  build_and_check
  [ "$1" != nest-11 ] || check_consumer
  [ "$1" = nest-12 ] || check_commonjs_tools
  # This is last, because it overwrites src/metadata.ts. SWC runs the plugin only with --type-check.
  build_and_check --builder swc --type-check
}

pids=()
for project; do
  check_project "$project" > "$work/$project.log" 2>&1 &
  pids+=($!)
done
status=0
for pid in "${pids[@]}"; do
  if wait "$pid"; then
    echo "It works in $1."
  else
    cat "$work/$1.log"
    echo "It fails in $1."
    status=1
  fi
  shift
done
exit $status
