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

# Whether CMake has to fetch this library, as apt has read its lists and does not find it there.
is_left_to_cmake() {
    [[ $'\n'$(packages_of fetchable)$'\n' == *$'\n'"$1"$'\n'* ]] &&
        [[ -n $(apt-get indextargets 2>/dev/null) ]] && ! apt-cache show "$1" &>/dev/null
}

missing_among() {
    local package
    for package in "$@"; do
        is_installed "$package" || is_left_to_cmake "$package" || echo "$package"
    done
}

# Installs those of the named packages that are missing, or names them and fails.
install_missing() {
    local missing as_root=()
    if [[ -n ${FLEXSHOP_NO_INSTALL:-} ]]; then
        return
    fi
    mapfile -t missing < <(missing_among "$@")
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
    mapfile -t missing < <(missing_among "$@")
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

require_packages() {
    local packages
    mapfile -t packages < <(packages_of "$@")
    if ! install_missing "${packages[@]}"; then
        echo "If you have them from elsewhere, set FLEXSHOP_NO_INSTALL=1." \
            "CMake then fetches the small libraries that it lacks." >&2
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

# python_environment FOLDER REQUIREMENTS: a virtual environment with the packages of that file.
python_environment() {
    if ! cmp --quiet "$2" "$1/requirements.txt"; then
        /usr/bin/python3 -m venv --clear "$1"
        "$1/bin/pip" install --quiet --no-compile --requirement "$2"
        cp "$2" "$1/requirements.txt"
    fi
}

build_folder() {
    if [[ $1 == release ]]; then echo "$root/build"; else echo "$root/build/$1"; fi
}

# configure PRESET [CMAKE_OPTION...]
configure() {
    cmake -S "$root" --preset "$@" --log-level=WARNING >/dev/null
}

# Turns Ninja's line for each step into one line in all, and passes on whatever else it prints.
show_progress() {
    local line open=''
    while IFS= read -r line; do
        if [[ $line =~ ^\[([0-9]+/[0-9]+)\]\ (Building|Linking) ]]; then
            if [[ -t 1 ]]; then
                printf '\rBuilding flexshop: %s\033[K' "${BASH_REMATCH[1]}"
            elif [[ -z $open ]]; then
                printf 'Building flexshop .'
            else
                printf .
            fi
            open=1
        elif [[ ! $line =~ ^(\[[0-9]+/[0-9]+\]|--\ |ninja:\ no\ work) ]]; then
            printf '%s%s\n' "${open:+$'\n'}" "$line"
            open=''
        fi
    done
    printf %s "${open:+$'\n'}"
}

# build PRESET [TARGET]
build() {
    NINJA_STATUS='[%f/%t] ' cmake --build "$(build_folder "$1")" --parallel "$cores" \
        --target "${2:-all}" </dev/null | show_progress >&2
}
