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

    <!--
      For every page: its display; its number from 1; "showing", "waiting", "outside_when" or
      "nothing_to_say"; how its last reading went, which is "none", "ok", "kept" or "failed"; that
      in words; each step with what it made of the reading; and each step that has a warning.
    -->
    <method name="GetPages">
      <arg name="pages" type="a(susssa(ss)a(ss))" direction="out"/>
    </method>

    <!--
      Starts a page's turn now. `which` is "next", "previous" or a page's name. It fails with
      InvalidArgs if the page is unknown, cannot be chosen, or is empty just now.
    -->
    <method name="Choose">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="display" type="s" direction="in"/>
      <arg name="which" type="s" direction="in"/>
    </method>

    <!--
      Ends each alarm of the display that has started. They start again after `ms`, or with 0, when
      they next would. It is no error if there is none.
    -->
    <method name="Snooze">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="display" type="s" direction="in"/>
      <arg name="ms" type="u" direction="in"/>
    </method>
    <!-- Each variable of the display, and its value as `tm163xctl variable` prints it. -->
    <method name="GetVariables">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="display" type="s" direction="in"/>
      <arg name="values" type="a{ss}" direction="out"/>
    </method>
    <!--
      `change` is a value, "up", "down", "toggle" or "reset", and after the second or third, perhaps
      a step. It answers when the display has changed. With InvalidArgs, nothing has.
    -->
    <method name="ChangeVariable">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="display" type="s" direction="in"/>
      <arg name="name" type="s" direction="in"/>
      <arg name="change" type="s" direction="in"/>
      <arg name="value" type="s" direction="out"/>
    </method>
    <signal name="VariableChanged">
      <arg name="display" type="s"/>
      <arg name="name" type="s"/>
      <arg name="value" type="s"/>
    </signal>
  </interface>
</node>
