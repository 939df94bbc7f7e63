#!/usr/bin/env bash
# Mutation testing of the checker or of the operator rules. It takes minutes, so CI does not run it.
# Further arguments go to Stryker, as in: scripts/mutation.sh algebra --mutate '**/AxisRules.cs' --concurrency 1
set -euo pipefail

case "${1:-}" in
    proof | algebra) part=$1 ;;
    *)
        echo "usage: scripts/mutation.sh proof|algebra [STRYKER OPTIONS]" >&2
        exit 2
        ;;
esac
shift

root=$(cd "$(dirname "$0")/.." && pwd)
cd "$root/Tests"
dotnet tool restore
RunAnalyzers=false dotnet stryker --config-file "$root/.config/stryker-$part.json" --output "$root/reports/mutation/$part" --skip-version-check "$@"
