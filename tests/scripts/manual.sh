#!/bin/bash
# Runs the commands of the manual's console blocks, each page in a folder of its own, and looks for every line
# of output that the page shows. Then runs the examples of --help.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

squeezed() { tr -s ' ' | sed 's/^ //; s/ $//'; }

# What a command finds must not depend on the speed of this machine, so seconds become counted work.
counted() {
  local command
  command=$(sed -E 's/--time ([0-9.]+)/--effort \1e6/' <<<"$1")
  if [[ $command =~ ^mdsforge\ (design|generate|search|check|optimize|replace)\  && ! $command =~ --(effort|count) ]]; then
    command="${command%%  #*} --effort 5e6"
  fi
  echo "$command"
}

commands=0
for page in "$root"/README.md "$root"/docs/*.md; do
  mkdir "$work/$(basename "$page")"
  cd "$work/$(basename "$page")"
  ln -s "$root/examples" examples
  while IFS= read -r line; do
    if [[ $line == '$ '* ]]; then
      echo "$line"
      status=0
      bash -c "$(counted "${line#'$ '}")" </dev/null 2>&1 | squeezed >shown.txt || status=$?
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
ln -s "$root/examples" examples
for shard in 0 1; do mdsforge search --field 0x13 --order 4 --count --shard $shard/2 --checkpoint shard$shard.json; done
for name in $(mdsforge --help | awk '/^(Subcommands|SUBCOMMANDS)/ { listed = 1 } listed && /^  [a-z]/ { print $1 }'); do
  example=$(mdsforge "$name" --help | grep '^  mdsforge ')
  echo "$example"
  bash -c "$(counted "${example#  }")" >/dev/null
done
