#!/bin/sh
# Counts the presses of any key, with the stock tools busctl and gdbus. Run it as a member of the
# group gpio. gdbus is in the package libglib2.0-bin.
daemon=org.tm163x.Daemon1
display=/org/tm163x/display/main

call() {
	busctl call -- "$daemon" "$display" org.tm163x.Display1 "$@"
}

call SetBrightness y 5
call SetText s PUSH

# Only root may use `busctl monitor`. gdbus follows the daemon's name through a restart.
count=0
gdbus monitor --system --dest "$daemon" --object-path "$display" | while read -r _path signal arguments; do
	[ "$signal" = org.tm163x.Keypad1.KeyPressed ] || continue
	count=$((count + 1))
	echo "pressed: $arguments"
	# The options are their count, and then a name, a type and a value for each.
	call ShowNumber 'da{sv}' "$count" 1 align s right
done
