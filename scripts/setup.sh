# shellcheck shell=bash
# Sourced by the other scripts. Everything here prints to standard error, which leaves standard output to them.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# install_packages NEED...: installs what is missing of those lines of packages.txt.
install_packages() {
  local wanted missing=() package as_root=()
  mapfile -t wanted < <(awk -v needs=" $* " 'index(needs, " " $1 " ") && NF { for (k = 2; k <= NF; ++k) print $k }' "$root/scripts/packages.txt")
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    [[ -x $root/build/mdsforge ]] || echo "This is not Debian. Install your system's equivalents of: ${wanted[*]}" >&2
    return
  fi
  for package in "${wanted[@]}"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing with apt-get: ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  if ! { "${as_root[@]}" apt-get update -qq &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}"; } </dev/null >&2; then
    echo "That failed. As root, run: apt-get install ${missing[*]}" >&2
    exit 3
  fi
}

# conda_environment PREFIX PACKAGE...: makes it from conda-forge, unless that was done.
conda_environment() {
  local prefix=$1
  shift
  [[ ! -e $prefix/.complete ]] || return 0
  if ! command -v micromamba >/dev/null; then
    echo 'This needs micromamba; see https://mamba.readthedocs.io' >&2
    exit 3
  fi
  micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "$@" >&2
  touch "$prefix/.complete"
}

# build FOLDER TARGETS [CMAKE OPTION...]
build() (
  local folder=$root/$1 targets options=()
  read -ra targets <<<"$2"
  shift 2
  exec </dev/null >&2
  mkdir -p "$folder"
  # Two runs at once take turns.
  exec 9>"$folder/.lock"
  if command -v flock >/dev/null; then flock 9; fi
  if command -v ccache >/dev/null; then options=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache); fi
  # With paths relative to the checkout, another clone finds the same objects in the cache, if its flags are the same.
  export CCACHE_BASEDIR=$root
  if [[ -n ${MDSFORGE_WERROR:-} ]]; then options+=("-DMDSFORGE_WERROR=$MDSFORGE_WERROR"); fi
  if [[ ! -e $folder/CMakeCache.txt ]]; then
    echo 'Building mdsforge; the first time takes a few minutes.'
    options+=(-G Ninja)
  fi
  if (($# > 0)) || [[ ! -e $folder/cmake_install.cmake ]]; then
    cmake -S "$root" -B "$folder" --log-level=WARNING "${options[@]}" "$@" >"$folder/configure.log"
  fi
  cmake --build "$folder" --target "${targets[@]}" --parallel "$(nproc)" | { grep --line-buffered -v 'no work to do\|Re-checking globbed' || true; }
)

# run_tests FOLDER [CTEST OPTION...]
run_tests() { ctest --test-dir "$root/$1" --parallel "$(nproc)" --output-on-failure --no-tests=error "${@:2}"; }

# read_full_option ARGUMENT...: sets `full` to true or false, for a script whose only option is --full.
# shellcheck disable=SC2034  # The script that calls it reads the variable.
read_full_option() {
  case $* in
    '') full=false ;;
    --full) full=true ;;
    *) echo "usage: $0 [--full]" >&2 && exit 2 ;;
  esac
}
