#!/bin/bash
# Times the C of layers over prime fields against a plain product that also reduces late. The layers are the circulants of
# ../shared/data/primes.tsv, and those that `design --family program` finds. Arguments go to the compiler, in place of
# -O3 -march=native.
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/../scripts/setup.sh"

(($# > 0)) || set -- -O3 -march=native
flags=("$@")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# measure LABEL COMMAND...
measure() {
  printf '%-28s' "$1"
  "$root/build/mdsforge" "${@:2}" --threads 2 --no-verify -o "$work" --json |
    jq -r '.matrix_string // .matrix | "#define ROWS " + (map("{" + (map("\(.)u") | join(",")) + "}") | join(","))' >"$work/rows.h"
  cc "${flags[@]}" -c "$work/mds.c" -o "$work/wiping.o"
  cc "${flags[@]}" -DMDSFORGE_NO_WIPE -Dmds_scalar=unwiped_scalar -c "$work/mds.c" -o "$work/unwiped.o"
  cc "${flags[@]}" -I "$work" "$root/bench/prime_code.c" "$work"/{wiping,unwiped}.o -o "$work/timer"
  "$work/timer"
}

for field in babybear goldilocks; do
  for order in 8 12 16; do
    row=$(awk -F '\t' -v name="$field-$order" '$1 == name { gsub(" ", ",", $6); print $6 }' "$root/../shared/data/primes.tsv")
    measure "$field $order, given" generate "circ($row)" --field $field --effort 1e7
    measure "$field $order, designed" design --family program --field $field --order $order --effort 3e7
  done
done
