#!/bin/bash
# manual.sh PAGE [TREE]: runs the commands of a page's console blocks, and looks for every line of output that the page
# shows. The page and its examples are those of TREE, which by default is this checkout.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

page=$1
tree=${2:-$root}
ln -s "$tree/examples" examples

squeezed() { tr -s ' ' | sed 's/^ //; s/ $//'; }

while IFS= read -r line; do
  if [[ $line == '$ '* ]]; then
    echo "$line"
    status=0
    bash -c "$(counted "${line#'$ '}")" </dev/null 2>&1 | squeezed >shown.txt || status=$?
    wanted=0
    if [[ $line =~ \#\ exit\ ([0-9]+) ]]; then wanted=${BASH_REMATCH[1]}; fi
    [[ $status == "$wanted" ]] || fail "$page: status $status: $(cat shown.txt)"
  elif [[ -n $line && $line != *... ]]; then
    grep -qxF -- "$(squeezed <<<"$line")" shown.txt || fail "$page shows '$line', and the command printed: $(cat shown.txt)"
  fi
done < <(blocks console "$tree/$page")
[[ -e shown.txt ]] || fail "no command was found in $page"
