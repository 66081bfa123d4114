#!/usr/bin/env bash
# Measures the mean miss at short budgets, and plots it. Needs the release build, LEEWAY_DATA_DIR and gnuplot.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
: "${LEEWAY_DATA_DIR:?must name the folder of instances and best known values}"

# curve TITLE "SECONDS..." ARGUMENT...: one block of gnuplot data.
curve() {
    local seconds
    echo "\"$1\""
    for seconds in $2; do
        ../../build/release/bin/leeway-bench-search "${@:3}" --seconds "$seconds" --seeds 1 |
            awk -F '|' '$2 ~ /^ [0-9]/ { print $3 + 0, $6 + 0 }'
    done
    printf '\n\n'
}

data=$(
    curve "157 hard Chao" "0.01 0.03 0.1 0.3" best-known --set chao
    curve "82 Dang" "0.03 0.1 0.3 1" best-known --set dang
    curve "38 with time windows" "0.03 0.1 0.3 1" windows --every 8
    curve "15 OPLib" "0.3 1 3" best-known --set oplib
)
echo "$data"
gnuplot <<PLOT
\$gaps << END
$data
END
set terminal svg size 640,360 font "sans-serif,13" background "white"
set output "gaps.svg"
set logscale xy
set grid linecolor "#cccccc"
set key bottom right Left reverse
set xlabel "Seconds for each instance"
set ylabel "Mean miss of the best known reward"
set format y "%g%%"
plot for [curve = 0:3] \$gaps index curve with linespoints linewidth 2 pointtype 7 pointsize 0.6 title columnheader(1)
PLOT
