#!/bin/sh
# The Debian packages that SUMO's wheels (`sumo`) or the browser and GUI tests (`tests`) need.
# As root it installs those that are missing. For anyone else it only says which they are.
set -eu
case "$1" in
  sumo) wanted="libx11-6 libxext6 libxrender1 libgl1 libatomic1 libexpat1" ;;
  tests) wanted="chromium xvfb xauth" ;;
esac
command -v apt-get >/dev/null || exit 0

missing=""
for package in $wanted; do
  dpkg-query -W -f='${Status}' "$package" 2>/dev/null | grep -q "ok installed" || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

if [ "$(id -u)" = 0 ]; then
  apt-get update -qq
  # shellcheck disable=SC2086
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null
else
  echo "Note: for $1, these may be needed: sudo apt-get install$missing" >&2
fi
