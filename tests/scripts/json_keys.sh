#!/bin/bash
# Every key that the manual's table promises for a command's JSON is there: today's table, and that of the last release.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

unpack_release "$work/released"
ln -s "$root/examples" examples
mkdir keys

# collect ROW COMMAND...: notes the keys of the command's JSON under the first name of a row of the table.
collect() {
  local row=$1
  shift
  { mdsforge "$@" --json || true; } | jq -r 'paths | .[] | strings' >>"keys/$row"
}
collect check check aes
collect check check '1 2; 2 4' --field 7
collect check check '1 1 1 1; 1 2 3 4; 1 4 2 2' --field 7
collect check check aes --sboxes 1
collect optimize optimize '2 1; 1 3' --field m31 --effort 1e3
collect search search --field m31 --order 3 --family program --effort 1e5
collect design generate '2 1; 1 3' --field m31 --effort 1e3 --no-verify -o prime
collect count count --field 0x13 --order 4
collect 'search --count' search --field 0x13 --order 3 --count
collect search search --field 0x13 --order 3 --effort 1e4
collect search search --field m31 --order 4 --effort 1e5
collect search search --field 0x13 --order 3 --pareto --effort 1e5
collect design design --field 0x13 --order 3 --pareto --effort 1e5 --no-verify -o front
collect show show aes
collect show show sm4
collect catalog catalog
collect optimize optimize led --pareto --effort 1e4
collect optimize optimize led --in-place --effort 1e4
collect optimize optimize 7 --field 0x13 --exact
collect design design --word-bits 2 --order 2 --cells lut4 --effort 1e4 --no-verify -o wide
collect design generate led --arrival 0,0,0,1 --shares 2 --effort 1e4 --no-verify -o late
collect design generate '1 1; 1 2' --field 0x7 --period 1 --modules comb --effort 1e4 --no-verify -o timed
collect report report timed
echo 'module m(input s, input [7:0] x, output [7:0] y); assign y = s ? x : x ^ x << 1; endmodule' >m.v
collect verify verify 1 --field 0x11b --rtl m.v --top m --tie s=0
collect replace replace --rtl m.v --top m --effort 1e4 -o better

# promised TREE: a line "ROW<tab>KEY" for each key of its table.
promised() {
  awk -F '|' '/^## / { inside = $0 == "## JSON" } inside && $2 ~ /`/ {
    split($2, names, "`")
    for (k = split($3, words, "`") - 1; k > 0; k -= 2) if (words[k] ~ /^[a-z][a-z_]*$/) print names[2] "\t" words[k]
  }' "$1/docs/commands.md"
}
{ promised "$root" && promised released; } | sort -u >promised.txt
(($(wc -l <promised.txt) >= 100)) || fail 'the table of keys was not found'
while IFS=$'\t' read -r row key; do
  grep -qx "$key" "keys/$row" || echo "$row lacks $key"
done <promised.txt >lacking.txt
[[ ! -s lacking.txt ]] || fail "$(cat lacking.txt)"
