#!/bin/bash
# Runs the example that each command shows with --help.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

ln -s "$root/examples" examples
for shard in 0 1; do mdsforge search --field 0x13 --order 4 --count --shard $shard/2 --checkpoint shard$shard.json; done
commands >names.txt
expect 0 design cat names.txt
while read -r name; do
  example=$(mdsforge "$name" --help | grep '^  mdsforge ')
  echo "$example"
  bash -c "$(counted "${example#  }")" </dev/null >/dev/null
done <names.txt
