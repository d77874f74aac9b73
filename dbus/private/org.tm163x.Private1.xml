<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: MIT -->
<!-- Private to the programs of tm163xd. It is no part of the API, and any release may change it. -->
<node>
  <!-- Beside Display1. -->
  <interface name="org.tm163x.Private1">
    <!--
      Tells what the display would make of a content, and shows nothing. If an option would be
      refused, the first four results are the parts of the sentence that says so.
    -->
    <method name="Examine">
      <arg name="kind" type="s" direction="in"/>
      <arg name="text" type="s" direction="in"/>
      <arg name="value" type="d" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="option" type="s" direction="out"/>
      <arg name="problem" type="s" direction="out"/>
      <arg name="other_option" type="s" direction="out"/>
      <arg name="ending" type="s" direction="out"/>
      <arg name="one_pass_ms" type="t" direction="out"/>
      <arg name="is_too_large" type="b" direction="out"/>
    </method>

    <!--
      Shows a page of the config, as the Show method of its kind does. `number` counts from 1. An
      alarm lights the display, and covers all content that has no end. `began_usec` is the
      monotonic time from which it runs, or 0 to keep the rhythm of the page before. A clock with a
      value stands still at that Unix time.
    -->
    <method name="ShowPage">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="kind" type="s" direction="in"/>
      <arg name="text" type="s" direction="in"/>
      <arg name="value" type="d" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="number" type="u" direction="in"/>
      <arg name="name" type="s" direction="in"/>
      <arg name="identity" type="s" direction="in"/>
      <arg name="is_alarm" type="b" direction="in"/>
      <arg name="began_usec" type="x" direction="in"/>
    </method>
    <!-- As SetIndicators, and in the same frame it turns each of `toggled` the other way. -->
    <method name="ChangeIndicators">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="wanted" type="a{sb}" direction="in"/>
      <arg name="toggled" type="as" direction="in"/>
    </method>

    <!--
      Replaces the indicators that the caller holds. They lie over what has been set, until the
      caller leaves the bus. They are not saved, and the property Indicators does not show them.
    -->
    <method name="HoldIndicators">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="held" type="a{sb}" direction="in"/>
    </method>

    <!-- As SetBrightness, by one step from the display's own: "up", "down" or "next". -->
    <method name="StepBrightness">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="step" type="s" direction="in"/>
    </method>

    <!-- Pauses or resumes the content there. It does nothing if there is none. -->
    <method name="TogglePause">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="priority" type="y" direction="in"/>
    </method>

    <!-- The display's keys set off no action until the caller leaves the bus. -->
    <method name="ReserveKeys"/>

    <!-- So many of the keys, at the end of Keypad1's list, are push buttons. -->
    <property name="ButtonCount" type="y" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- It has taken up a saved state, so it still has what callers set before a restart. -->
    <property name="WasRestored" type="b" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- For each entry of Contents, the number, name and is_alarm that ShowPage gave it. -->
    <property name="PageLabels" type="a(usb)" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- What all callers hold. -->
    <property name="HeldIndicators" type="a{sb}" access="read"/>
  </interface>
</node>
