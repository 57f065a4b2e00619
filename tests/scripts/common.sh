# shellcheck shell=bash
# Sourced by each test script, which then runs in a folder of its own.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
build=${MDSFORGE_BUILD:-$root/build}
PATH=$build:$PATH

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

skip() {
  echo "SKIPPED: $*"
  exit 77
}

# expect STATUS TEXT COMMAND...: the command ends with that status, and prints that text.
expect() {
  local wanted=$1 text=$2 status=0
  shift 2
  "$@" >output.txt 2>&1 || status=$?
  if [[ $status != "$wanted" ]] || ! grep -qF -- "$text" output.txt; then
    cat output.txt >&2
    fail "$* ended with $status; wanted $wanted and '$text'"
  fi
}

# blocks KIND FILE: the lines of a Markdown file's code blocks of that kind.
blocks() { awk -v opening="\`\`\`$1" '/^```/ { inside = $0 == opening; next } inside' "$2"; }

# counted COMMAND: the command with counted work in the place of seconds, so that what it finds does not depend on the
# speed of this machine.
counted() {
  local command
  command=$(sed -E 's/--time ([0-9.]+)/--effort \1e6/' <<<"$1")
  if [[ $command =~ ^mdsforge\ (design|generate|search|check|optimize|replace)\  && ! $command =~ --(effort|count) ]]; then
    command="${command%%  #*} --effort 5e6"
  fi
  echo "$command"
}

# The names of the program's commands.
commands() { mdsforge --help | awk '/^(Subcommands|SUBCOMMANDS)/ { listed = 1 } listed && /^  [a-z]/ { print $1 }'; }

# python ARGUMENT...: the interpreter that the module was built for.
python() {
  local interpreter
  interpreter=$(sed -n 's/^Python_EXECUTABLE:[A-Z]*=//p' "$build/CMakeCache.txt")
  PYTHONDONTWRITEBYTECODE=1 PYTHONPATH=$build/python "${interpreter:-python3}" "$@"
}
has_python() { ! grep -q '^MDSFORGE_PYTHON:BOOL=OFF' "$build/CMakeCache.txt"; }

# install_build PREFIX: naming the components keeps the manifest of the user's own installation as it is.
install_build() {
  for component in Unspecified python; do cmake --install "$build" --component $component --prefix "$1" >/dev/null; done
}

# build_example PREFIX FOLDER: builds a CMake project against an installed mdsforge, and runs its tests.
build_example() {
  local folder
  folder=$(mktemp -d "$work/build XXXXXX")
  cmake -S "$2" -B "$folder" -G Ninja -DCMAKE_PREFIX_PATH="$1" >/dev/null
  cmake --build "$folder"
  ctest --test-dir "$folder" --output-on-failure --no-tests=error
}

# unpack_release FOLDER [CHANGELOG]: the manual and the examples of the last release, after the changelog's upgrade
# steps. Each step is a pair of lines in a diff block, and puts the text after + in the place of the text after -.
unpack_release() {
  local release=924cda1 old new file text
  git -C "$root" cat-file -e "$release^{commit}" 2>/dev/null || skip "this checkout lacks the commit $release of the last release"
  mkdir "$1"
  git -C "$root" archive "$release" README.md docs examples | tar -x -C "$1"
  while IFS= read -r old && IFS= read -r new; do
    [[ $old == -?* && $new == +* ]] || fail "an upgrade step is not a line with - and a line with +: $old"
    while IFS= read -r file; do
      text=$(<"$file")
      printf '%s\n' "${text//"${old#-}"/"${new#+}"}" >"$file"
    done < <(grep -rlF -- "${old#-}" "$1")
  done < <(blocks diff "${2:-$root/CHANGELOG.md}")
}
