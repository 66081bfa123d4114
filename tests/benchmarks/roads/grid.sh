#!/bin/bash
# grid.sh NODES STOPS: times `leeway-cli matrix` on a made-up grid of streets. Needs osmium-tool and GNU time.
set -euo pipefail
side=$(awk -v nodes="$1" 'BEGIN { print int(sqrt(nodes / 15)) * 8 }')
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Nodes lie 11 m apart, with a crossing at every eighth, and every tenth street is a main road.
awk -v side="$side" '
    function id(row, column) { return 1 + row * side + column }
    BEGIN {
        for (row = 0; row < side; row++)
            for (column = 0; column < side; column += row % 8 ? 8 : 1)
                printf "n%d x%.4f y%.4f\n", id(row, column), column / 1e4, row / 1e4
        for (line = 0; line < side; line += 8)
            for (first = 0; first + 1 < side; first += 64)
                for (across = 0; across < 2; across++) {
                    printf "w%d Thighway=%s N", ++ways, line % 80 ? "residential" : "primary"
                    for (at = first; at <= first + 64 && at < side; at++)
                        printf "%sn%d", (at > first ? "," : ""), (across ? id(at, line) : id(line, at))
                    print ""
                }
    }' | osmium cat --input-format opl --output "$scratch/grid.osm.pbf"
awk -v side="$side" -v stops="$2" 'BEGIN {
    srand(1)
    print "id,lat,lon,reward"
    for (stop = 0; stop < stops; stop++)
        printf "%d,%.5f,%.5f,1\n", stop, rand() * side / 1e4, rand() * side / 1e4
}' >"$scratch/stops.csv"
command time --format '%e s, %U s of processor time, %M kB' "${LEEWAY_CLI:-build/release/bin/leeway-cli}" \
    matrix "$scratch/stops.csv" --roads "$scratch/grid.osm.pbf" --output "$scratch/minutes.csv"
