#!/bin/sh
# Fuzzes one parser: run.sh PARSER [SECONDS]. Build first with: cmake --preset fuzz && cmake --build --preset fuzz
# The corpus grows in build/fuzz/corpus, and an input that breaks the parser is saved in build/fuzz.
set -eu
cd "$(dirname "$0")/../.."
parser=${1:?name a parser: one of the folders in tests/fuzz/seeds}
mkdir -p "build/fuzz/corpus/$parser"
exec "build/fuzz/bin/leeway-fuzz-$parser" -max_total_time="${2:-600}" -timeout=10 -print_final_stats=1 \
    -dict=tests/fuzz/words.dict -artifact_prefix="build/fuzz/$parser-" \
    "build/fuzz/corpus/$parser" "tests/fuzz/seeds/$parser"
