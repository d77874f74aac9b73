# shellcheck shell=bash
# What the scripts share. Sourcing this moves to the top of the tree.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

# Chroots and the kernel rig are large and slow to make, so they are kept outside the tree.
cache=${TM163X_CACHE:-/var/tmp/tm163xd}

say() { printf '\n== %s\n' "$*" >&2; }

die() {
	echo "${0##*/}: $*" >&2
	exit 1
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# need PACKAGE...: installs those that are missing.
need() {
	local package missing=()

	for package; do
		dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
			missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0
	say "installing ${missing[*]}"
	{
		flock 9 # apt refuses to run twice at once, and these scripts may
		as_root apt-get update -qq || true # one broken source must not stop the rest
		as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends "${missing[@]}" 9<&-
	} 9<scripts/lib.sh
}

# The lists of packages stand once, in debian/control.
build_depends() {
	sed -n '/^Build-Depends:/,/^[A-Z]/s/^ \([^,]*\),$/\1/p' debian/control |
		grep -v -e '^debhelper' -e '<cross'
}

# Installing Mosquitto would start a broker for good, so its package is only unpacked, for the tests.
unpack_broker() {
	local libraries folder=build/mosquitto

	[ ! -x /usr/sbin/mosquitto ] && [ ! -x "$folder/usr/sbin/mosquitto" ] || return 0
	apt-cache show mosquitto >/dev/null 2>&1 || as_root apt-get update -qq
	mapfile -t libraries < <(LC_ALL=C apt-cache depends mosquitto | sed -n 's/^ *Depends: \(lib.*\)/\1/p')
	need "${libraries[@]}"
	mkdir -p "$folder"
	{
		flock 9
		[ -x "$folder/usr/sbin/mosquitto" ] ||
			(cd "$folder" && apt-get download -qq mosquitto && dpkg-deb -x mosquitto_*.deb .)
	} 9<scripts/lib.sh
}

# need_packages build|test [PACKAGE...]: what it takes to do that, and these too.
need_packages() {
	local packages skip=nocheck
	[ "$1" = build ] || skip='^$'
	mapfile -t packages < <(build_depends | grep -v -e "$skip" -e '^mosquitto ' | sed 's/[: ].*//')
	need g++ "${packages[@]}" "${@:2}"
	[ "$1" = build ] || unpack_broker
}

# No compile of the programs may take more. build-deb checks that in its chroots.
compile_kb=400000

jobs_that_fit() {
	local fit
	fit=$(awk -v each="$((compile_kb * 3 / 2))" '/^MemTotal/ { print int($2 / each) }' /proc/meminfo)
	echo $((fit < 1 ? 1 : fit < $(nproc) ? fit : $(nproc)))
}

# warn_if_memory_is_short MEMINFO
warn_if_memory_is_short() {
	local free
	free=$(awk '/^(MemAvailable|SwapFree):/ { sum += $2 } END { print sum }' "$1")
	[ "$free" -lt $((compile_kb + 30000)) ] || return 0
	say "warning: only $((free / 1000)) MB of RAM and swap are free, and a compile may take" \
		"$((compile_kb / 1000)) MB. If the compiler is killed, stop other programs or add swap."
}

# build DIR [CMAKE_OPTION...]: with 2 GB for each core, it compiles each module as one file.
build() {
	local dir=$1 is_small
	shift
	warn_if_memory_is_short /proc/meminfo
	is_small=$(awk -v cores="$(nproc)" '/^MemTotal/ { print ($2 <= cores * 2000000) }' /proc/meminfo)
	cmake -S . -B "$dir" -G Ninja --log-level=WARNING -DTM163X_SAVE_MEMORY="$is_small" "$@" >/dev/null
	cmake --build "$dir" -j "$(jobs_that_fit)"
}

# make_chroot SUITE ARCH: sets $root to a chroot that can build the package for ARCH.
make_chroot() {
	root=$cache/$1-$2
	mkdir -p "$cache"
	{
		flock 8 # two scripts that run at once may want the same one
		update_chroot "$1" "$2" 8>&-
	} 8>"$root-lock"
}

update_chroot() {
	local suite=$1 arch=$2 native stamp tools=build-essential,lintian,time
	native=$(dpkg --print-architecture)
	stamp=$(declare -f update_chroot | cat - debian/control | sha256sum)
	[ "$(cat "$root.stamp" 2>/dev/null)" != "$stamp" ] || return 0

	need mmdebstrap debian-archive-keyring
	say "making a chroot for $suite on $arch"
	local profiles=() architectures=$native
	if [ "$arch" != "$native" ]; then
		tools+=,crossbuild-essential-$arch
		architectures+=,$arch
		profiles=(-P cross)
	fi
	rm -rf --one-file-system "$root" "$root".*
	# shellcheck disable=SC2016 # mmdebstrap expands $1
	mmdebstrap --quiet --variant=apt --architectures="$architectures" --skip=check/qemu \
		--include="$tools" --dpkgopt=force-unsafe-io \
		--customize-hook='mkdir -p "$1/src/debian"' \
		--customize-hook='upload debian/control /src/debian/control' \
		--customize-hook="chroot \"\$1\" apt-get -qy build-dep -a $arch ${profiles[*]} /src >/dev/null" \
		"$suite" "$root"
	echo "$stamp" >"$root.stamp"
}

# in_chroot ROOT COMMAND...: its mounts are its own, and vanish when it ends.
in_chroot() {
	# shellcheck disable=SC2016 # the inner shell expands these
	unshare --mount --pid --fork bash -c 'root=$1; shift
		mount --rbind /dev "$root/dev" && mount -t proc proc "$root/proc" &&
		chroot "$root" env -u TMPDIR HOME=/root LC_ALL=C.UTF-8 PATH=/usr/sbin:/usr/bin "$@"' - "$@"
}

# copy_source DIR
copy_source() {
	mkdir -p "$1"
	tar -c --exclude=./build --exclude=./python/build --exclude='*.egg-info' --exclude=./.git --exclude=__pycache__ --exclude='.*_cache' . |
		tar -x --no-same-owner -C "$1"
}

# refresh_source DIR: like copy_source, but it keeps what an earlier build has finished in DIR/build.
refresh_source() {
	mkdir -p "$1/build"
	find "$1" -mindepth 1 -maxdepth 1 ! -name build -exec rm -rf {} +
	copy_source "$1"
	# After a power cut, a file may be empty although the build has noted it as done.
	find "$1/build" -type f -empty -delete
}
