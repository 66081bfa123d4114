#!/bin/bash
set -euo pipefail

usage() {
    cat <<'TEXT'
Installs missing packages and builds Leeway, then:

  quickstart.sh [FILE [OPTION...]]   opens the window on FILE, or on a bundled example. With no display,
                                     prints the plan and saves the pictures in ./leeway-export
  quickstart.sh test [OPTION...]     runs all tests; the options go to ctest
  quickstart.sh package              makes a .deb and a tarball in build/release/packages
TEXT
}

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)
programs=$root/build/release/bin
# shellcheck source=installer/packages.sh
source "$root/installer/packages.sh"

build() (
    cd "$root"
    # A newer compiler's new warnings should stop a change from landing, not a user from starting.
    local leniency=(--compile-no-warning-as-error)
    if [[ -n ${CI:-} ]]; then
        leniency=()
    fi
    cmake --preset release --log-level=WARNING "${leniency[@]}" >&2
    cmake --build --preset release --parallel "$(nproc)" --target "$@" >&2
)

start() {
    local file=${1:-$root/resources/examples/town.txt}
    if [[ ! -e $file ]]; then
        echo "$file: no such file. See quickstart.sh --help." >&2
        exit 2
    fi
    install_missing "${build_packages[@]}"
    build leeway leeway-cli
    if [[ -n ${DISPLAY:-}${WAYLAND_DISPLAY:-} ]]; then
        exec "$programs/leeway" "$file" "${@:2}"
    fi
    echo "There is no display, so here is the plan for $file." >&2
    "$programs/leeway-cli" solve "$file" "${@:2}"
    QT_QPA_PLATFORM=offscreen "$programs/leeway" "$file" "${@:2}" --export leeway-export
    echo "The pictures are in $PWD/leeway-export, and the programs in $programs." >&2
}

case ${1:-} in
    -h | --help)
        usage
        ;;
    test)
        install_missing "${build_packages[@]}" "${test_packages[@]}"
        build all
        cd "$root"
        ctest --preset release --parallel "$(nproc)" --no-tests=error "${@:2}"
        ;;
    package)
        install_missing "${build_packages[@]}" "${packaging_packages[@]}"
        build leeway leeway-cli manual_pages
        cd "$root/build/release"
        cpack
        ;;
    *)
        start "$@"
        ;;
esac
