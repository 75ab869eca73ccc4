#!/bin/sh
# Installs the Debian packages that are missing for the named groups, and says which they are.
set -eu

usage="Usage: $0 GROUP...   (the groups are build, run, test, test-PART, lint, fuzz and bench)"

# Node.js may have come from elsewhere, and Debian's npm would then conflict with it.
node_packages() {
    command -v node >/dev/null || echo nodejs
    command -v npm >/dev/null || echo npm
}

packages_of() {
    case $1 in
    build)
        echo gcc make libc6-dev libflint-dev libgmp-dev libmpfr-dev libmicrohttpd-dev \
            libjansson-dev libsqlite3-dev libsodium-dev libcurl4-openssl-dev \
            coinor-libclp-dev libnlopt-dev
        ;;
    run) echo curl ;;
    test)
        for part in unit scripts singular macaulay2 z3 browser slurm package threads; do
            packages_of "test-$part"
        done
        ;;
    test-unit) echo libcmocka-dev ;;
    test-scripts) echo python3 python3-jsonschema python3-sympy python3-pip git curl openssl iproute2 strace ;;
    test-singular) echo singular-ui singular-modules singular-data ;;
    test-z3) echo z3 ;;
    test-macaulay2) echo macaulay2 ;;
    test-browser)
        echo chromium
        node_packages
        ;;
    test-slurm) echo slurmctld slurmd slurm-client munge ;;
    test-package) echo dpkg-dev lintian systemd ;;
    test-threads) echo clang libclang-rt-dev libomp-dev ;;
    lint)
        echo clang-format clang-tidy libomp-dev libcmocka-dev flake8 mypy shellcheck
        node_packages
        ;;
    fuzz) echo clang libclang-rt-dev libomp-dev ;;
    bench) echo z3 python3 time libopenblas0 singular-ui singular-modules singular-data ;;
    *)
        echo "$usage" >&2
        exit 2
        ;;
    esac
}

is_installed() {
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        echo "That needs root, and sudo is missing. Run as root: $*" >&2
        exit 1
    fi
}

lists_are_fresh=false
install_missing() {
    missing=
    for package in "$@"; do
        is_installed "$package" || missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    echo "Installing Debian packages:$missing"
    $lists_are_fresh || as_root apt-get update -qq
    lists_are_fresh=true
    # shellcheck disable=SC2086 # one word for each package
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        -o Dpkg::Use-Pty=0 $missing >/dev/null
}

[ $# -gt 0 ] || packages_of none
wanted=
for group in "$@"; do
    wanted="$wanted $(packages_of "$group")"
done
wanted=$(echo "$wanted" | tr ' ' '\n' | sort -u | xargs)

if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so nothing is installed. Make sure that you have: $wanted" >&2
    exit 0
fi
# shellcheck disable=SC2086 # one word for each package
install_missing $wanted

# Arb is a package of its own before FLINT 3.
case $(dpkg-query -W -f '${Version}' libflint-dev 2>/dev/null) in
2.*) install_missing libflint-arb-dev ;;
esac
