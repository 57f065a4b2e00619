#!/bin/bash
# What release 0.1.0 (commit 7a842ea) offered still works. tests/released/commands.txt was recorded from it, and is
# never changed: each command is followed by its exit status, and by its JSON's keys with their types, or its flags.
# With --record, this prints such a file for the commands of the one that it reads.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"
ln -s "$root/examples" examples

# facts COMMAND: a word for each thing that a script could rely on.
facts() {
  local status=0
  bash -c "mdsforge $1" </dev/null >out.txt 2>err.txt || status=$?
  echo "exit=$status"
  if [[ $1 == *--help ]]; then
    grep -oE '^ +(-[a-z], *)?--[a-z-]+' out.txt | grep -oE -- '-+[a-z-]+'
  elif [[ $1 == *--json* ]]; then
    jq -r 'paths as $path | ($path | map(if type == "number" then "" else . end) | join("/")) + ":" + (getpath($path) | type)' out.txt
  fi
}

commands=0
while IFS= read -r line; do
  if [[ $line == '$ '* ]]; then
    command=${line#'$ '}
    facts "$command" | sort -u >facts.txt
    commands=$((commands + 1))
    if [[ ${1:-} == --record ]]; then printf '%s\n%s\n' "$line" "$(xargs <facts.txt | fold -s -w 120 | sed 's/ $//')"; fi
  elif [[ ${1:-} != --record ]]; then
    lost=$(tr ' ' '\n' <<<"$line" | grep -vxFf facts.txt || true)
    [[ -z $lost ]] || fail "mdsforge $command no longer has: $lost; it said: $(cat err.txt)"
  fi
done <"$root/tests/released/commands.txt"
((commands >= 50)) || fail "only $commands commands were found"
