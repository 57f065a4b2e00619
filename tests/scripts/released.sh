#!/bin/bash
# What the manual and the examples showed at the last release still works, less the breaks that the changelog lists.
# A page or an example that is the same today has its own test, and is not run a second time.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

released=$work/released
unpack_release "$released"
install_build "$work/installed"
run_page() { bash "$root/tests/scripts/manual.sh" "$@"; }

# substance TREE PAGE: the page's commands with their output, and the examples that they name.
substance() (
  cd "$1" && [[ -e $2 ]] || return 0
  blocks console "$2"
  blocks console "$2" | grep -o 'examples/[^ ]*' | while read -r pattern; do compgen -G "$pattern" | xargs -r cat; done || true
)
page_has_changed() { [[ $(substance "$released" "$1") != "$(substance "$root" "$1")" ]]; }
has_changed() { ! diff -r "$released/$1" "$root/$1" >/dev/null 2>&1; }

cd "$released"
mapfile -t pages < <(grep -l '^```console' README.md docs/*.md)
cd "$work"
count=$(for page in "${pages[@]}"; do blocks console "$released/$page"; done | grep -c '^\$ ')
((count >= 60)) || fail "only $count commands were found"
for page in "${pages[@]}"; do
  if page_has_changed "$page"; then run_page "$page" "$released"; else echo "$page has the same commands today."; fi
done

if has_changed examples/library; then build_example "$work/installed" "$released/examples/library"; fi
if has_changed examples/cmake_layer || has_changed examples/aes.txt; then build_example "$work/installed" "$released/examples/cmake_layer"; fi
if has_python; then
  if has_changed docs/python.md; then python -m doctest "$released/docs/python.md"; fi
  if has_changed examples/family_study.py; then python "$released/examples/family_study.py" 1e4 >/dev/null; fi
fi

# Every header that the manual listed is installed.
grep -ohE '[a-z]+/[a-z_/]+\.hpp' "$released/docs/install.md" | (cd installed/include/mdsforge && xargs ls) >headers.txt
expect 0 flow/design.hpp cat headers.txt

# Every option that it named is known. --top-module is one of file lists, and of no command.
commands | xargs -I {} mdsforge {} --help | grep -oE -- '--[a-z-]+' | sort -u >known.txt
# shellcheck disable=SC2016  # The backticks are Markdown's.
grep -ohE '`--[^`]+`' "$released"/{README.md,docs/*.md} | grep -oE -- '--[a-z][a-z-]*' | grep -vx -- --top-module | sort -u >named.txt
lost=$(comm -23 named.txt known.txt)
[[ -z $lost ]] || fail "no command takes $lost"

# These checks can fail: after an upgrade step to a command that does not exist, its page differs, and does not pass.
printf '%s\n' '```diff' '-mdsforge check' '+mdsforge inspect' '```' >wrong.md
released=$work/wrong
unpack_release "$released" wrong.md
page_has_changed README.md || fail 'a page that has changed would not be run'
expect 1 'README.md: status 2' run_page README.md "$released"
