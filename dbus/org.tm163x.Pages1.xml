<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: MIT -->
<node>
  <!-- At /org/tm163x/pages of org.tm163x.Pages1, which `tm163xctl pages` owns. -->
  <interface name="org.tm163x.Pages1">
    <!--
      For each page that has had a reading: its display, its number from 1, whether the last
      reading worked, and that in words.
    -->
    <method name="GetReadings">
      <arg name="readings" type="a(subs)" direction="out"/>
    </method>
  </interface>
</node>
