#!/bin/bash
# Runs the commands of the manual's console blocks, each page in a folder of its own, and looks for every line
# of output that the page shows. Then runs the examples of --help.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

squeezed() { tr -s ' ' | sed 's/^ //; s/ $//'; }

commands=0
for page in "$root"/README.md "$root"/docs/*.md; do
  mkdir "$work/$(basename "$page")"
  cd "$work/$(basename "$page")"
  ln -s "$root/examples" examples
  while IFS= read -r line; do
    if [[ $line == '$ '* ]]; then
      echo "$line"
      status=0
      bash -c "${line#'$ '}" </dev/null 2>&1 | squeezed >shown.txt || status=$?
      wanted=0
      if [[ $line =~ \#\ exit\ ([0-9]+) ]]; then wanted=${BASH_REMATCH[1]}; fi
      [[ $status == "$wanted" ]] || fail "$page: status $status: $(cat shown.txt)"
      commands=$((commands + 1))
    elif [[ -n $line && $line != *... ]]; then
      grep -qxF -- "$(squeezed <<<"$line")" shown.txt || fail "$page shows '$line', and the command printed: $(cat shown.txt)"
    fi
  done < <(awk '/^```/ { inside = /console/; next } inside' "$page")
done
((commands >= 20)) || fail "only $commands commands were found"

cd "$work"
for shard in 0 1; do mdsforge search --field 0x13 --order 4 --count --shard $shard/2 --checkpoint shard$shard.json; done
for name in $(mdsforge --help | awk '/^Subcommands/ { listed = 1 } listed && /^  [a-z]/ { print $1 }'); do
  example=$(mdsforge "$name" --help | grep '^  mdsforge ')
  echo "$example"
  # The same command on a small budget.
  case $name in design | generate | optimize) example="${example/--time 10/} --effort 1e6" ;; esac
  bash -c "$example" >/dev/null
done
