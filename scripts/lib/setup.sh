# shellcheck shell=bash
# Shared by the scripts: installing packages and building. Messages go to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cores=$(nproc)

# Prints the packages of the named groups in packages.txt.
packages_of() {
    local group package
    while read -r group package; do
        if [[ " $* " == *" $group "* ]]; then
            echo "$package"
        fi
    done <"$root/scripts/lib/packages.txt" | sort -u
}

is_installed() {
    [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]
}

# Installs those of the named packages that are missing, or names them and fails.
install_missing() {
    local package missing=() as_root=()
    if [[ -n ${FLEXSHOP_NO_INSTALL:-} ]]; then
        return
    fi
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    if ((${#missing[@]} == 0)); then
        return
    fi
    if ! command -v apt-get >/dev/null; then
        echo "There is no apt here. Install your system's equivalents of: ${missing[*]}" >&2
        return 1
    fi
    if (($(id -u) != 0)); then
        as_root=(sudo)
        if ! sudo -n true 2>/dev/null && ! { [[ -t 0 ]] && sudo -v 2>/dev/null; }; then
            echo "Installing what is missing needs root: apt-get install ${missing[*]}" >&2
            return 1
        fi
    fi
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq >&2 </dev/null || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

require_packages() {
    local packages
    mapfile -t packages < <(packages_of "$@")
    if ! install_missing "${packages[@]}"; then
        echo "If you have them from elsewhere, set FLEXSHOP_NO_INSTALL=1." >&2
        return 1
    fi
}

# One by one, because a system may lack some of them.
offer_packages() {
    local package
    for package in $(packages_of "$@"); do
        install_missing "$package" || echo "The tests that need $package will skip." >&2
    done
}

build_folder() {
    if [[ $1 == release ]]; then echo "$root/build"; else echo "$root/build/$1"; fi
}

# configure PRESET [CMAKE_OPTION...]
configure() {
    cmake -S "$root" --preset "$@" --log-level=WARNING >/dev/null
}

# build PRESET [TARGET]
build() {
    cmake --build "$(build_folder "$1")" --parallel "$cores" --target "${2:-all}" >&2 </dev/null
}
