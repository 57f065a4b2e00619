# shellcheck shell=bash
# Sourced by each test script, which then runs in a folder of its own.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
PATH=${MDSFORGE_BUILD:-$root/build}:$PATH

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

skip() {
  echo "SKIPPED: $*"
  exit 77
}

# expect STATUS TEXT COMMAND...: the command ends with that status, and prints that text.
expect() {
  local wanted=$1 text=$2 status=0
  shift 2
  "$@" >output.txt 2>&1 || status=$?
  if [[ $status != "$wanted" ]] || ! grep -qF -- "$text" output.txt; then
    cat output.txt >&2
    fail "$* ended with $status; wanted $wanted and '$text'"
  fi
}
