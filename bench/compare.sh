# shellcheck shell=bash
# Sourced by the benchmarks that time this build against another mdsforge, which is their one argument.
set -euo pipefail

ours=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../build/mdsforge")
other=$(realpath "${1:?usage: $0 OTHER_PROGRAM}")
runs=5
# The highest exit status that counts as an answer.
highest_status=1

microseconds() {
  local start=$EPOCHREALTIME status=0
  "$@" >/dev/null 2>&1 || status=$?
  ((status <= highest_status)) || { echo "$* ended with status $status" >&2 && exit 1; }
  echo $((${EPOCHREALTIME//[.,]/} - ${start//[.,]/}))
}

# compare LABEL ARGUMENT...: the two programs take turns, and the least time of each counts.
compare() {
  local label=$1 mine=$((1 << 40)) theirs=$((1 << 40)) took
  shift
  for _ in $(seq $runs); do
    took=$(microseconds "$ours" "$@")
    mine=$((took < mine ? took : mine))
    took=$(microseconds "$other" "$@")
    theirs=$((took < theirs ? took : theirs))
  done
  printf '%-44s %7d ms against %7d: %3d%%\n' "$label" $((mine / 1000)) $((theirs / 1000)) $((100 * mine / theirs))
}
