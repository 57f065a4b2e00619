#!/bin/bash
# How closely the commands keep to --time, and how soon they end after a signal, on inputs that are hard for that.
# The aims are 1.5 times the time plus a second, and a second. It exits 1 if one is missed.
set -euo pipefail
program=$(realpath "${1:-$(dirname "$0")/../build/mdsforge}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

for bits in 256 512 1024 2048; do
  awk -v n=$bits 'BEGIN { srand(n); for (i = 0; i < n; ++i) { for (j = 0; j < n; ++j) printf "%d", rand() < 0.5; print "" } }' >dense$bits.txt
done
for order in 128 256; do
  awk -v n=$order 'BEGIN { srand(n); for (k = 1; k <= n * n; ++k) { printf "0x"; for (j = 0; j < 8; ++j) printf "%04x", rand() * 65536; printf k % n ? " " : "\n" } }' >wide$order.txt
done
cauchy="cauchy($(seq -s, 0 255))"

missed=0
# measure ARGUMENT...: once with --time 1, and once with a long time and SIGINT after 1.5 s.
measure() {
  local start=$EPOCHREALTIME middle timed=0 signalled=0
  timeout -s KILL 30 "$program" "$@" --time 1 >/dev/null 2>&1 || timed=$?
  middle=$EPOCHREALTIME
  timeout --preserve-status -s INT -k 30 1.5 "$program" "$@" --time 100 >/dev/null 2>&1 || signalled=$?
  if [[ ! "$timed $signalled" =~ ^[014]\ (0|1|4|130)$ ]]; then
    echo "exit statuses $timed and $signalled:"
    missed=1
  fi
  awk -v a="$start" -v b="$middle" -v c="$EPOCHREALTIME" -v what="$*" 'BEGIN {
    late = c - b < 1.5 ? 0 : c - b - 1.5; bad = b - a > 2.5 || late > 1
    printf "%8.2f %12.2f  %s%.90s\n", b - a, late, bad ? "MISSED " : "", what; exit bad }' || missed=1
}

echo '--time 1 after signal  command'
measure search --word-bits 16 --order 16
measure search --word-bits 32 --order 32
measure search --word-bits 16 --order 8 --involutory
measure search --word-bits 8 --order 12 --objective both
measure search --word-bits 16 --order 12 --objective serial
measure search --word-bits 8 --order 64 --max-depth min
measure search --field 0x1002b --order 12
measure search --field 0x1002b --order 12 --count
measure search --field 0x1002b --order 4 --count --lambda all --theta all --g all
measure search --field 0x1002b --order 8 --involutory
measure search --field 0x1002b --order 6 --family recursive --count
measure search --field 0x1002b --order 128 --family cauchy
measure search --field 0x11b --order 11 --family all
measure search --field 0x11b --order 64 --family hadamard --involutory
measure search --field 0x11b --order 4 --limit 100000
measure search --field 65521 --order 12
measure search --field 65521 --order 11 --count
measure search --field 65521 --order 256 --family cauchy
measure optimize dense512.txt
measure optimize dense2048.txt
measure optimize dense1024.txt --pareto
measure optimize dense256.txt --max-depth min
measure optimize "$cauchy" --field 0x1002b --in-place
measure optimize "$cauchy" --field 0x1002b --in-place --pareto
measure optimize whirlpool --in-place --pareto
measure optimize "cauchy($(seq -s, 0 127))" --field bn254
measure optimize "circ($(seq -s, 3 7 444))" --field goldilocks
measure search --field bn254 --order 16 --family program
measure check wide256.txt --field bn254 --sboxes 100
measure optimize aes --exact
measure check "$cauchy" --field 0x1002b --powers
measure check dense2048.txt --word-bits 32
measure check "circ($(seq -s, 3 7 220))" --field bn254
measure check "cauchy($(seq -s, 0 127))" --field bn254
measure check wide128.txt --field x^128+1
measure check wide256.txt --field bn254
measure check wide256.txt --field x^128+x^7+x^2+x+1 --powers
measure search --field 2^128 --order 4 --method weight --limit 100000 --json
measure search --field goldilocks --order 16
measure search --field 2^128 --order 10 --family all
measure search --field bls12-381 --order 256
measure generate dense1024.txt --word-bits 32 --no-verify -o dense
measure generate dense1024.txt --word-bits 8 --no-verify -o bytes
measure generate "cauchy($(seq -s, 0 63))" --field 0x11b --direction both --basis search --no-verify -o bases
measure design --word-bits 16 --order 16 --no-verify -o wide
exit $missed
