#!/bin/bash
# Peak memory of a search at the usual budget and at ten times that, with the number of candidates examined.
set -euo pipefail
program=$(dirname "$0")/../build/mdsforge

for seconds in 5 50; do
  echo "--time $seconds"
  /usr/bin/time -f 'peak memory: %M KiB' "$program" search --field 0x11b --order 4 --time $seconds --threads 2 | tail -n 1
done
