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
same optimize aes --effort 2e6
same design --word-bits 4 --order 3 --effort 2e6 --no-verify -o out --json
expect 0 Verified "${ranks[@]}" mdsforge design --field 0x13 --order 3 --time 2 --no-cost --checkpoint state.json -o timed
expect 2 reducible "${ranks[@]}" mdsforge search --field 0x15 --order 4
