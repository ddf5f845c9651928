#!/usr/bin/env bash
# Uses jobshop as its users do, from outside the checkout:  check.sh BUILD_FOLDER installed|deb|fetched|fetched-all
set -euo pipefail

build=$(realpath "$1")
source=$(realpath "$(dirname "$0")/../..")
outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT
cd "$outside"
cp -r "$source/examples/library" project
cp "$source/examples/shops/bottleneck.yaml" shop.yaml

# expect TEXT COMMAND...: the command succeeds and prints the text.
expect() {
  local printed
  printed=$("${@:2}")
  [[ $printed == *"$1"* ]] || { echo "'${*:2}' printed no '$1': $printed" >&2; exit 1; }
}

run_command() {
  local prefix=$1
  local shop=$prefix/share/jobshop/examples/shops/gearbox.yaml
  "$prefix/bin/jobshop" solve "$shop" --time-limit 30 --work-limit 200000 --quiet -o plan.csv -o page.html -o plan.xlsx
  expect "keeps every rule" "$prefix/bin/jobshop" check "$shop" --plan plan.csv
  expect "keeps every rule" "$prefix/bin/jobshop" check "$shop" --plan plan.xlsx
  expect GB-101 cat page.html
}

run_examples() {
  cmake --build made --parallel "$(nproc)"
  expect "makespan 15" made/plan
  expect J4 cat plan.html
  expect "After the breakdown" made/breakdown
  expect 10652 made/money
}

# From a repository of the files as they are now, committed or not.
fetch() {
  mkdir origin
  cp -r "$source"/{CMakeLists.txt,app,cli,cmake,io,model,repair,scheduler} origin
  git -C origin init --quiet --initial-branch main
  git -C origin add .
  git -C origin -c user.name=test -c user.email= -c commit.gpgsign=false commit --quiet --message Snapshot
  cmake -S project -B made -G Ninja -DJOBSHOP_GIT="file://$outside/origin"
}

case $2 in
  installed)
    cmake --install "$build" --prefix first-place >/dev/null
    mv first-place prefix  # An installation can be moved.
    run_command prefix
    cmake -S project -B made -DCMAKE_PREFIX_PATH="$outside/prefix"
    run_examples
    ;;
  deb)
    cpack --config "$build/CPackConfig.cmake" -B made
    for needed in libsqlite3 libyaml-cpp libfmt libexpat libxlsxwriter libzip tzdata; do
      expect "$needed" dpkg-deb --field made/jobshop_*.deb Depends
    done
    dpkg-deb --extract made/jobshop_*.deb root
    run_command root/usr
    ;;
  fetched)  # Spares a second build of the scheduler: its example is compiled, and the core's also runs.
    fetch
    cmake --build made --target money CMakeFiles/plan.dir/plan.cpp.o
    expect 10652 made/money
    ;;
  fetched-all)
    fetch
    run_examples
    ;;
  *)
    echo "unknown check: $2" >&2
    exit 2
    ;;
esac
