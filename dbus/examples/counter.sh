#!/bin/sh
# Counts the presses of any key, with tm163xctl. Run it as a member of the group gpio.

tm163xctl brightness 5
tm163xctl text PUSH

# `keys` goes on through a restart of the daemon.
count=0
tm163xctl keys --event pressed | while read -r _event _number name; do
	count=$((count + 1))
	echo "$name was pressed"
	tm163xctl number "$count"
done
