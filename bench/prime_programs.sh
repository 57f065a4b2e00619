#!/bin/bash
# Searches programs over a prime field, and prints the operations of the best. Arguments go to each command, in place of
# --time 60.
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/../scripts/setup.sh"

(($# > 0)) || set -- --time 60
budget=("$@" --threads 2)

best() {
  "$root/build/mdsforge" "$@" "${budget[@]}" --json | jq -r --arg job "${*:1:8}" '(.results[0] // .) |
    "\($job[0:90]): \(.additions) additions, \(.doublings) doublings, \(.products) products, largest entry \(.largest // "given")"'
}

for order in 4 5 6 8; do best search --family program --field babybear --order $order; done
for order in 5 6; do best search --family program --field babybear --order $order --small-entries; done
for order in 12 16; do best search --family program --field goldilocks --order $order; done
# Entries of full size are the worst case, since none of them is worth a sum.
for field in babybear goldilocks; do
  best optimize --field $field "circ($(awk 'BEGIN { for (k = 0; k < 16; ++k) printf "%s%d", k ? "," : "", rand() * 2e9 }'))"
done
