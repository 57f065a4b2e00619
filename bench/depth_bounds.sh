#!/bin/bash
# Whether a bound on depth loses to no bound. Each search runs without one, and then with the depth of its own result as
# the bound. The work is counted, so the figures are the same on any machine. It exits 1 if a bounded search is heavier.
# Usage: bench/depth_bounds.sh [EFFORT [SEEDS]]
set -euo pipefail
program=$(dirname "$0")/../build/mdsforge
effort=${1:-1e7}
seeds=${2:-4}

lightest() { "$program" search "$@" --effort "$effort" --limit 1 --json | jq -r '.results[0] | "\(.xors) \(.depth)"'; }

lost=0
compare() {
  local seed free depth bounded
  printf '%-44s' "$*"
  for seed in $(seq "$seeds"); do
    read -r free depth < <(lightest "$@" --seed "$seed")
    read -r bounded _ < <(lightest "$@" --seed "$seed" --max-depth "$depth")
    printf ' | %3d, %3d at %2d' "$free" "$bounded" "$depth"
    ((bounded <= free)) || lost=1
  done
  echo
}

echo 'For each seed: the gates without a bound, and those within the depth that it reached.'
compare --word-bits 4 --order 4
compare --word-bits 8 --order 4
compare --word-bits 4 --order 4 --involutory
compare --word-bits 4 --order 5
compare --word-bits 8 --order 6
compare --word-bits 4 --order 6 --branch 6
compare --field 0x13 --order 4
exit "$lost"
