<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: MIT -->
<!-- Private to the programs of tm163xd. It is no part of the API, and any release may change it. -->
<node>
  <!-- Beside Pages1. -->
  <interface name="org.tm163x.PagesPrivate1">
    <!--
      For each page that has a hook and is not empty: its identity, and the monotonic time at
      which that began, in microseconds. That is 0 for a page that had started before a restart, and
      has yet to be read again. Nothing is known while the service has no config.
    -->
    <method name="GetStarted">
      <arg name="is_known" type="b" direction="out"/>
      <arg name="pages" type="a{st}" direction="out"/>
    </method>

    <!-- It carries nothing, so a forged one can do no more than cause a GetStarted. -->
    <signal name="StartedChanged"/>

    <!--
      As Snooze, or else as Choose. It fails if it was sent, in monotonic microseconds, over two
      seconds ago or before an alarm's start.
    -->
    <method name="CarryOut">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="display" type="s" direction="in"/>
      <arg name="is_snooze" type="b" direction="in"/>
      <arg name="which" type="s" direction="in"/>
      <arg name="ms" type="u" direction="in"/>
      <arg name="sent_usec" type="t" direction="in"/>
    </method>
    <!-- A key has fired an entry of that page, which starts its for_ms again. -->
    <method name="RestartTurn">
      <arg name="display" type="s" direction="in"/>
      <arg name="identity" type="s" direction="in"/>
    </method>
    <!-- Reads each file and command of the display once more, and answers when that page has been. -->
    <method name="ReadAgain">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="display" type="s" direction="in"/>
      <arg name="awaited_page" type="s" direction="in"/>
    </method>
  </interface>
</node>
