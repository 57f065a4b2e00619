#!/bin/bash
# Checkpoints, shards and signals, through the program.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

# Sends a signal once the checkpoint shows progress, to a command that would go on for much longer.
strike() {
  local signal=$1 before
  shift
  before=$(grep -so '"done_below":[0-9]*' state.json || echo '"done_below":0')
  "$@" >struck.txt 2>&1 &
  while kill -0 $! && { [[ ! -e state.json ]] || grep -q "$before," state.json; }; do sleep 0.05; done
  kill "-$signal" $! 2>/dev/null || true
  wait $! || true
}

count=(mdsforge search --field 0x43 --order 6 --count --lambda 2 --threads 1)
total=$("${count[@]}" | grep MDS)
expect 4 'not finished' "${count[@]}" --checkpoint state.json --time 0.01
cp state.json before.json
# A size limit of zero stands in for a full disk.
status=0
(ulimit -f 0 && "${count[@]}" --checkpoint state.json 2>&1) | cat >full.txt || status=$?
if [[ $status != 2 ]] || ! grep -q 'cannot write' full.txt; then fail 'a full disk was not reported'; fi
cmp state.json before.json
strike KILL "${count[@]}" --checkpoint state.json
strike INT "${count[@]}" --checkpoint state.json
expect 0 "$total" "${count[@]}" --checkpoint state.json
expect 2 'another search' mdsforge search --field 0x13 --order 6 --count --checkpoint state.json

design=(mdsforge design --word-bits 4 --order 3 --effort 2e6 --no-verify)
"${design[@]}" -o whole >/dev/null
for shard in 1 2 3; do expect 0 'is finished' "${design[@]}" --shard $shard/3 --checkpoint part$shard.json; done
expect 0 Wrote mdsforge merge part1.json part2.json part3.json -o merged --no-verify
diff <(grep -v Command whole/mds.slp) <(grep -v Command merged/mds.slp)
expect 2 'is missing' mdsforge merge part1.json part2.json
expect 2 twice mdsforge merge part1.json part2.json part3.json part1.json
expect 2 'another search' mdsforge merge part1.json state.json

expect 0 'best so far' timeout --preserve-status -s INT 2 mdsforge optimize khazad --time 3000 -o khazad.slp
expect 0 Verified mdsforge verify khazad --circuit khazad.slp
expect 0 'units/s' mdsforge search --field 0x13 --order 5 --time 3 --progress

# A write that fails half way leaves the earlier design, and no litter.
cp -R whole kept
(ulimit -f 8 && expect 2 'cannot write' mdsforge generate aes --effort 1e4 --no-verify -o whole)
diff -r whole kept
