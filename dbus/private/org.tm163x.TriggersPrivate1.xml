<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: MIT -->
<!-- Private to the programs of tm163xd. It is no part of the API, and any release may change it. -->
<node>
  <!-- Beside Keypad1. It stands alone so that the bus policy can say who hears it. -->
  <interface name="org.tm163x.TriggersPrivate1">
    <!--
      A key has done what an entry of the display's actions names. `entry` counts from 0, in the
      config that has this checksum.
    -->
    <signal name="Triggered">
      <arg name="config_checksum" type="s"/>
      <arg name="entry" type="u"/>
      <arg name="monotonic_usec" type="t"/>
    </signal>
    <!--
      A key that has entries for both its press and its release is up, or can no longer be read.
      No Triggered is sent for that release.
    -->
    <signal name="PressEnded">
      <arg name="key" type="u"/>
    </signal>
  </interface>
</node>
