#!/usr/bin/env bash
# Takes the manual's screenshots from the release build, on a virtual display of its own.
# Needs Xvfb (xvfb-run), xdotool and ImageMagick.
set -euo pipefail

images=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
if [[ ${1:-} != --on-own-display ]]; then
    exec xvfb-run --auto-servernum --server-args="-screen 0 1366x768x24" "$images/regenerate.sh" --on-own-display
fi
cd "$images/../.."
examples=$PWD/resources/examples

scratch=$(mktemp -d)
program=
trap '[[ -z $program ]] || kill "$program"; rm -rf "$scratch"' EXIT

# start ARGUMENT...: a new window, with the settings of a first run.
start() {
    [[ -z $program ]] || { kill "$program" && wait "$program"; } || true
    local home
    home=$(mktemp -d -p "$scratch")
    XDG_CONFIG_HOME=$home XDG_DATA_HOME=$home XDG_RUNTIME_DIR=$home LC_ALL=C.UTF-8 QT_QPA_PLATFORM=xcb \
        build/release/bin/leeway "$@" &
    program=$!
}

# find_window TITLE: waits for the window, and prints its id.
find_window() {
    timeout 30 xdotool search --sync --onlyvisible --name "$1" | head -n 1
}

# shoot TITLE SECONDS NAME
shoot() {
    local window
    window=$(find_window "$1")
    xdotool windowfocus "$window" mousemove 700 5 sleep "$2"
    import -window "$window" -strip -define png:compression-level=9 "$images/$3.png"
}

start "$examples/town.txt"
shoot town.txt 10 window

start "$examples/harbour.leeway"
xdotool windowfocus "$(find_window harbour.leeway)" sleep 8 key ctrl+3 sleep 0.5 key F6
shoot harbour.leeway 9 playback

start "$examples/delivery.leeway"
xdotool windowfocus "$(find_window delivery.leeway)" sleep 8 key ctrl+5
shoot delivery.leeway 2 delivery-day

start "$examples/riverside.leeway"
xdotool windowfocus "$(find_window riverside.leeway)" sleep 6
shoot riverside.leeway 2 streets

start "$examples/harbour-stops.csv" --vehicles 3 --speed 25
shoot "Import harbour" 1 import

start "$examples/harbour.leeway"
xdotool windowfocus "$(find_window harbour.leeway)" sleep 1 key ctrl+i
xdotool windowfocus "$(find_window "Import a Log")" sleep 0.5 type "$examples/harbour-history.csv"
xdotool key Return
shoot "Delays from" 2 history
