#!/bin/bash
# Data flows one way: a part includes only itself and the parts above it in the table of docs/code.md.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

# faults TREE: a line for each include that breaks a rule.
faults() {
  (cd "$1" && grep -rHE '^#include [<"](mdsforge|cli)/' gen sim flow cli) | awk -v manual="$root/docs/code.md" -v tree="$1" '
    BEGIN {
      while ((getline line <manual) > 0) {
        if (split(line, cell, "`") >= 3 && cell[2] ~ /^(gen|sim|flow|cli)(\/mdsforge\/[a-z]+)?$/ && line ~ /^\| `/) {
          part = cell[2]; sub(/.*\//, "", part); row[part] = ++rows; folder[part] = cell[2]
        }
      }
    }
    {
      file = $0; sub(/:.*/, "", file); split(file, path, "/"); from = path[1] == "cli" ? "cli" : path[3]
      split($0, quoted, /[<">]/); header = quoted[2]; sub(/^mdsforge\//, "", header)
      to = header; sub(/\/.*/, "", to); sub(/^[^\/]*/, "", header)
      if (!(from in row)) print file " is in no part of the manual"
      else if (!(to in row) || system("test -e \"" tree "/" folder[to] header "\"")) print file " includes " quoted[2] ", which is no real path"
      else if (row[to] > row[from]) print file " includes " quoted[2] " against the flow"
      else if (from ~ /^(emit|report)$/ && to == "plan") print file " lets a printer call the planner"
      else if (path[1] == "sim" && to ~ /^(optimize|software|search|plan)$/) print file " brings " quoted[2] " into the prover"
    }'
}

faults "$root" >faults.txt
[[ ! -s faults.txt ]] || fail "$(cat faults.txt)"

# The rules can fail.
mkdir tree
cp -R "$root"/{gen,sim,flow,cli} tree
echo '#include "mdsforge/search/search.hpp"' >>tree/gen/mdsforge/read/lexer/literal.cpp
echo '#include "mdsforge/optimize/gates/paar.hpp"' >>tree/sim/mdsforge/prove/affine.cpp
echo '#include "mdsforge/plan/make_design.hpp"' >>tree/gen/mdsforge/report/reports.cpp
echo '#include "mdsforge/store/absent.hpp"' >>tree/cli/main.cpp
faults tree >faults.txt
for fault in 'against the flow' 'into the prover' 'call the planner' 'no real path'; do expect 0 "$fault" cat faults.txt; done

# A program that proves, simulates and measures holds nothing of the optimiser, the search or the plan.
clever=' mdsforge::(optimize|search|make_design|plain_design|(gates|cells|in_place|primes|programs|ranking|race|networks)::[A-Za-z_:]+)\('
nm --demangle --defined-only "$(command -v mdsforge)" >program.txt
nm --demangle --defined-only "$(command -v prover_alone)" >prover.txt
grep -qE "$clever" program.txt || fail 'the names looked for are not those of the optimiser'
grep -qF ' mdsforge::prove_clocked(' prover.txt || fail 'prover_alone has no prover'
if grep -E "$clever" prover.txt; then fail 'the prover links the optimiser'; fi

# The library speaks of parameters, and the program turns those into its flags.
if grep -rnE '"[^"]*[a-z;,(] ?--[a-z]+' "$root"/{gen,sim,flow} --include '*pp'; then fail 'a message of the library names a flag'; fi
