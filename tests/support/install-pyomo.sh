#!/bin/sh
# Installs Pyomo from conda-forge into build/pyomo, for tests/cli/test_ampl.py. Without micromamba
# it does nothing, and those tests are skipped.
set -eu
command -v micromamba >/dev/null || exit 0
[ -x build/pyomo/bin/pyomo ] && exit 0
echo "Installing Pyomo from conda-forge"
micromamba create -q -y -p "$PWD/build/pyomo" --override-channels -c conda-forge pyomo >/dev/null
