#!/usr/bin/env bash
# tests/fuzz/run.sh [SECONDS [TARGET...]]: fuzzes each reader for that long, under the address and
# undefined-behaviour sanitizers. Needs clang-19 and libclang-rt-19-dev.
#
# A finding is saved as build-fuzz/TARGET-*. Once it is mended, give it a telling name in inputs/TARGET/, with
# `bad-` in front if it is to be refused; the tests replay that folder.
set -euo pipefail
cd "$(dirname "$0")/../.."

seconds=${1:-300}
targets=("${@:2}")
((${#targets[@]})) || mapfile -t targets < <(ls tests/fuzz/inputs)

cmake -S . -B build-fuzz -G Ninja -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_BUILD_TYPE=Debug \
  -DCMAKE_CXX_FLAGS_DEBUG="-O1 -g1 -D_GLIBCXX_ASSERTIONS -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all"
cmake --build build-fuzz --target fuzzer

for target in "${targets[@]}"; do
  mkdir -p "build-fuzz/corpus/$target"
  JOBSHOP_FUZZ_TARGET=$target build-fuzz/tests/fuzz/fuzzer -max_total_time="$seconds" -max_len=2048 -timeout=20 \
    -dict=tests/fuzz/words.dict -artifact_prefix="build-fuzz/$target-" \
    "build-fuzz/corpus/$target" "tests/fuzz/inputs/$target"
done
