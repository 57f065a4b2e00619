#!/bin/bash
# Local ranks must give what one process gives.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

if ! command -v mpirun >/dev/null || [[ $(mdsforge doctor) != *'MPI: built in'* ]]; then skip 'this build has no MPI'; fi
ranks=(mpirun --allow-run-as-root --oversubscribe --bind-to none --mca btl 'self,vader' --mca btl_vader_single_copy_mechanism none -n 3)

same() {
  mdsforge "$@" >alone.txt
  "${ranks[@]}" mdsforge "$@" >spread.txt
  [[ -s alone.txt ]] || fail "$* printed nothing"
  diff alone.txt spread.txt
}

same search --field 0x11b --order 4 --count
grep -q 4015735920 spread.txt
same search --field 0x13 --order 4 --effort 2e6 --json
same check 'circ(1,1,51,1,11,17,2,1,101,63,15,2,67,22,13,3)' --field goldilocks --effort 1e9
same search --field babybear --order 10 --effort 4e6
expect 1 'are singular' "${ranks[@]}" mdsforge check 'circ(1,1,51,1,11,17,2,1,101,63,15,2,67,22,13,3)' --field 1000003 --effort 1e6
same optimize aes --effort 2e6
same optimize joltik --in-place --pareto --effort 1e6
same search --field m31 --order 4 --family program --effort 1e6 --json
same generate 'circ(7,1,3,8,8,3,4,9)' --field goldilocks --effort 1e5 --no-verify -o prime --json
same design --word-bits 4 --order 3 --effort 2e6 --no-verify -o out --json
expect 0 Verified "${ranks[@]}" mdsforge design --field 0x13 --order 3 --effort 2e6 --no-cost --checkpoint state.json -o counted
expect 0 'XORs in place' "${ranks[@]}" mdsforge optimize aes --in-place --max-layers 14 --time 1
expect 0 'XORs at depth' "${ranks[@]}" mdsforge optimize aes --time 1
# A count that is cut short leaves the same bookmarks, and goes on from them.
count=(search --field 0x11b --order 5 --count --checkpoint)
expect 4 'at least' mdsforge "${count[@]}" alone.json --effort 1e3
grep 'at least' output.txt >partial.txt
expect 4 "$(cat partial.txt)" "${ranks[@]}" mdsforge "${count[@]}" spread.json --effort 1e3
expect 0 919547880600 "${ranks[@]}" mdsforge "${count[@]}" spread.json

# This is all that MPICH's launcher shows to a program that is built with Open MPI.
expect 2 "another MPI's launcher" env PMI_SIZE=2 PMI_RANK=0 mdsforge search --field 0x13 --order 4 --count
expect 0 'is finished' env PMI_SIZE=2 PMI_RANK=0 mdsforge search --field 0x13 --order 4 --count --shard 0/2 --checkpoint own.json
expect 2 reducible "${ranks[@]}" mdsforge search --field 0x15 --order 4
