#!/bin/bash
# Runs `replace --cells lut4` on the sample designs, and prints each one's iCE40 LUTs and routed clock rate before and
# after, with the seconds that the whole command took. Arguments go to `replace`, in place of --time 30. It needs
# ../shared/data.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT

# row MODULE OPTION...
row() {
  local start=$SECONDS report
  report=$("$root/build/mdsforge" replace --rtl "$root/../shared/data/designs/$1.v" --top "$@" --cells lut4 \
    "${options[@]}" -o "$(mktemp -d -p "$out")" --json)
  jq -r --arg name "$*" --arg seconds $((SECONDS - start)) '
    def both(figure): "\(.cost.original | figure) | \(.cost.replacement | figure)";
    "| \($name) | \(both(.ice40_luts)) | \(both(.mhz | if . then round else "" end)) | \($seconds) |"' <<<"$report"
}

if (($# == 0)); then set -- --time 30; fi
options=("$@")
echo '| Design | LUTs | After | Clock (MHz) | After | Seconds |'
echo '|---|--:|--:|--:|--:|--:|'
for design in crc_word rs_encoder crc_stream; do row "$design"; done
