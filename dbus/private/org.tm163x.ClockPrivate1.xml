<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: MIT -->
<!-- Private to the programs of tm163xd. It is no part of the API, and any release may change it. -->
<node>
  <!-- Beside Daemon1. -->
  <interface name="org.tm163x.ClockPrivate1">
    <!--
      While nothing has set the system clock since the boot, the monotonic time at which that was
      first seen, in microseconds. Otherwise 0.
    -->
    <property name="ClockUnsetSince" type="t" access="read"/>
  </interface>
</node>
