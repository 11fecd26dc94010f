#!/usr/bin/env bash
# Installs the outside programs that the interop tests use. It does nothing when they are there already.
set -euo pipefail
cd "$(dirname "$0")/../.."

debian_packages=(
  g++ # ROOT's interpreter needs the C++ headers
  libhepmc3-dev # HepMC3's own reader
  munge slurmctld slurmd slurm-client # the tests start their own Slurm
  chromium # opens the report
)

install_debian_packages() {
  local missing=() as_root=() package
  if ! command -v dpkg-query >/dev/null; then
    echo "Not a Debian system: install the equivalents of these yourself: ${debian_packages[*]}" >&2
    return
  fi
  for package in "${debian_packages[@]}"; do
    [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" bash -euc '
    # Debian starts the service of a new package unless this file forbids it.
    policy=/usr/sbin/policy-rc.d
    if [[ ! -e $policy ]]; then
      trap "rm -f $policy" EXIT
      printf "#!/bin/sh\nexit 101\n" >$policy
      chmod +x $policy
    fi
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -qq -o DPkg::Lock::Timeout=300 --no-install-recommends "$@"
  ' install "${missing[@]}"
}

install_python_packages() {
  local wanted=test/interop/requirements.txt installed=.venv/installed-requirements.txt
  cmp -s "$wanted" "$installed" && return
  [[ -x .venv/bin/python ]] || python3 -m venv .venv
  .venv/bin/python -m pip install --quiet --disable-pip-version-check --requirement "$wanted"
  cp "$wanted" "$installed"
}

install_debian_packages
install_python_packages
