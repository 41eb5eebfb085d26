# shellcheck shell=bash
# The system packages that Atomscope needs, by their Debian and Ubuntu names, and how to get them.

build_packages=(maven gcc g++ libc6-dev make pkg-config lv2-dev liblilv-dev libdw-dev
    libgtk-3-0 libxtst6 libpangoft2-1.0-0 libfreetype6 fontconfig fonts-dejavu-core)

# shellcheck disable=SC2034 # Read by the scripts that source this one.
test_packages=("${build_packages[@]}" jalv jackd2 ardour ardour-lv2-plugins lv2-examples lilv-utils libsratom-dev
    x42-plugins avldrums.lv2 mda-lv2 calf-plugins lsp-plugins-lv2 valgrind gdb strace python3 git
    ffmpeg gstreamer1.0-tools gstreamer1.0-plugins-base gstreamer1.0-plugins-bad xvfb xauth
    clang libclang-rt-dev clang-format shellcheck)

# Prints those of the packages that are not installed. One that another provides, as after Ubuntu's
# renaming to t64, counts as installed.
missing_packages() {
    local installed package
    installed=" $(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides}\n' |
        sed -n 's/^installed //p' | tr ',\n' '  ') "
    for package in "$@"; do
        [[ $installed == *" $package "* ]] || echo "$package"
    done
}

has_jdk() {
    local version
    version=$("${JAVA_HOME:+$JAVA_HOME/bin/}javac" -version 2>&1 | sed -n 's/^javac \([0-9]*\).*/\1/p')
    [[ ${version:-0} -ge 17 ]]
}

# Without apt, only says what seems to be missing.
name_missing_tools() {
    local tool library missing=()
    has_jdk || missing+=("a JDK of version 17 or later")
    for tool in mvn make cc pkg-config; do
        command -v "$tool" >/dev/null || missing+=("$tool")
    done
    for library in lv2 lilv-0 libdw; do
        pkg-config --exists "$library" 2>/dev/null || missing+=("the headers of $library")
    done
    if ((${#missing[@]})); then
        printf 'atomscope: please install %s\n' "${missing[@]}" >&2
    fi
    echo "atomscope: on Debian this would need the packages $*" >&2
}

# Installs what is missing: directly as root, else with sudo after showing the list. Writes to standard error only.
install_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        name_missing_tools "$@"
        return
    fi
    local missing sudo=()
    # Maven may have come from somewhere else.
    mapfile -t missing < <(missing_packages "$@" | if command -v mvn >/dev/null; then grep -vx maven; else cat; fi)
    if ((${#missing[@]} == 0)) && has_jdk; then
        return
    fi
    has_jdk || missing+=(default-jdk)
    echo "atomscope: installing ${missing[*]}" >&2
    if ((EUID != 0)); then
        sudo=(sudo)
    fi
    "${sudo[@]}" apt-get update -qq >&2 || true
    # Ubuntu 22.04 has Java 17, but not as its default.
    if ! has_jdk && apt-cache show openjdk-17-jdk >/dev/null 2>&1; then
        missing[-1]=openjdk-17-jdk
    fi
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        "${missing[@]}" >&2 </dev/null
}
