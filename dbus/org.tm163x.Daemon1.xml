<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: MIT -->
<!--
  The API of tm163xd. The daemon's adaptors are generated from this file, and
  docs/dbus.md is the reference. docs/options.md has the options.
  Members may be added, but never changed or taken away.
-->
<node>
  <!-- At /org/tm163x, which is also an ObjectManager. -->
  <interface name="org.tm163x.Daemon1">
    <!-- A bad file gives org.tm163x.Error.BadConfig, and the old config stays. -->
    <method name="Reload">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>

    <property name="Version" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- An absolute path; empty for the built-in simulated display. -->
    <property name="ConfigFile" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- Of the file as it was last read. It is announced after every reload. -->
    <property name="ConfigChecksum" type="s" access="read"/>
    <!-- "ok", "off", or what was refused. -->
    <property name="Realtime" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
  </interface>

  <!--
    At /org/tm163x/display/NAME. Every method returns once the chip has the result, which is why
    each is asynchronous in the daemon.
  -->
  <interface name="org.tm163x.Display1">
    <!-- These three replace the content at priority 0. -->
    <method name="SetText">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="text" type="s" direction="in"/>
    </method>
    <method name="SetSegments">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="segments" type="ay" direction="in"/>
    </method>
    <method name="Clear">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>

    <!--
      As a program that had the chip to itself would: changes those bytes of RAM in the content at
      priority 0, keeps the rest, and switches on at that brightness.
    -->
    <method name="WriteRam">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="address" type="y" direction="in"/>
      <arg name="data" type="ay" direction="in"/>
      <arg name="brightness" type="y" direction="in"/>
    </method>

    <method name="SetBrightness">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="level" type="y" direction="in"/>
    </method>
    <method name="SetPower">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="on" type="b" direction="in"/>
    </method>
    <!-- Ends the brightness and power that callers have set, so that the schedule's apply. -->
    <method name="FollowSchedule">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>
    <method name="SetIndicator">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="name" type="s" direction="in"/>
      <arg name="on" type="b" direction="in"/>
    </method>
    <!-- All in one frame, or if a name is unknown, none. -->
    <method name="SetIndicators">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="indicators" type="a{sb}" direction="in"/>
    </method>

    <!-- Each of these replaces the content at the priority in its options. -->
    <method name="ShowText">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="ShowNumber">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="value" type="d" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="ShowLevel">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="level" type="d" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="ShowClock">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- 0 seconds counts up. -->
    <method name="ShowTimer">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="seconds" type="u" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="ShowFrames">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="frames" type="aay" direction="in"/>
      <arg name="frame_ms" type="u" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- The chip's own RAM from address 0, past the board's wiring. -->
    <method name="ShowRam">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="ram" type="ay" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Stops or resumes the time of the content there. Its timeout runs on. -->
    <method name="Pause">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="priority" type="y" direction="in"/>
      <arg name="paused" type="b" direction="in"/>
    </method>
    <method name="Dismiss">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="priority" type="y" direction="in"/>
    </method>
    <method name="DismissAll">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>
    <!-- Ends the page that the caller holds in that layer. -->
    <method name="DismissPage">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="layer" type="y" direction="in"/>
    </method>

    <!-- Comes before a call's reply for what the call replaced, and after it for what it showed. -->
    <signal name="Finished">
      <arg name="priority" type="y"/>
      <arg name="reason" type="s"/>
    </signal>

    <property name="Name" type="s" access="read"/>
    <property name="Chip" type="s" access="read"/>
    <property name="Board" type="s" access="read"/>
    <property name="Digits" type="y" access="read"/>
    <property name="Punctuation" type="s" access="read"/>
    <!-- The offset of "clk", "dio" and "stb", wherever it is known. -->
    <property name="Lines" type="a{su}" access="read"/>
    <property name="Text" type="s" access="read"/>
    <!-- The priority, kind and text of each content, highest first. -->
    <property name="Contents" type="a(yss)" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="invalidates"/>
    </property>
    <!-- For each of those, its first digit, its width and whether it is paused. -->
    <property name="ContentStates" type="a(yyb)" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <property name="Segments" type="ay" access="read"/>
    <!-- What is lit after each digit: "", ".", ":" or ".:". Segments announces its changes. -->
    <property name="Marks" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <property name="Brightness" type="y" access="read"/>
    <property name="Power" type="b" access="read"/>
    <property name="Indicators" type="a{sb}" access="read"/>
    <property name="Online" type="b" access="read"/>
    <property name="Status" type="s" access="read"/>
    <property name="Statistics" type="a{st}" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
  </interface>

  <!-- Every display has this. It tells why the display is lit or dark. -->
  <interface name="org.tm163x.Lighting1">
    <!-- The power is on, or a content with "wake" is in view. It changes only with Power or Contents. -->
    <property name="Lit" type="b" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <property name="OffBySchedule" type="b" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <property name="NextScheduleEntry" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
  </interface>

  <!-- Beside Display1, on a display that has a keypad table or buttons. -->
  <interface name="org.tm163x.Keypad1">
    <method name="GetPressed">
      <arg name="keys" type="ay" direction="out"/>
    </method>

    <signal name="KeyPressed">
      <arg name="key" type="y"/>
      <arg name="name" type="s"/>
      <arg name="monotonic_usec" type="t"/>
    </signal>
    <signal name="KeyReleased">
      <arg name="key" type="y"/>
      <arg name="name" type="s"/>
      <arg name="monotonic_usec" type="t"/>
    </signal>
    <signal name="KeyHeld">
      <arg name="key" type="y"/>
      <arg name="name" type="s"/>
      <arg name="monotonic_usec" type="t"/>
    </signal>
    <signal name="KeyRepeated">
      <arg name="key" type="y"/>
      <arg name="name" type="s"/>
      <arg name="monotonic_usec" type="t"/>
    </signal>
    <signal name="KeyClicked">
      <arg name="key" type="y"/>
      <arg name="name" type="s"/>
      <arg name="monotonic_usec" type="t"/>
    </signal>
    <signal name="KeyDoubleClicked">
      <arg name="key" type="y"/>
      <arg name="name" type="s"/>
      <arg name="monotonic_usec" type="t"/>
    </signal>

    <!-- The name of each key, by number. -->
    <property name="Keys" type="as" access="read"/>
  </interface>

  <!-- Beside Display1, on a simulated display. -->
  <interface name="org.tm163x.Simulator1">
    <method name="PressKey">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="key" type="y" direction="in"/>
    </method>
    <method name="ReleaseKey">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="key" type="y" direction="in"/>
    </method>
    <method name="SetPlugged">
      <arg name="plugged" type="b" direction="in"/>
    </method>
    <method name="Reset"/>

    <!-- What the chip decoded from its wires. -->
    <property name="Ram" type="ay" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <property name="Control" type="y" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <property name="Breaches" type="t" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
  </interface>
</node>
