<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: MIT -->
<node>
  <!-- At /org/tm163x/mqtt of org.tm163x.Mqtt1, which tm163x-mqtt owns. -->
  <interface name="org.tm163x.Mqtt1">
    <!-- Whether the bridge has a steady connection, and in words, where or why not. -->
    <method name="GetStatus">
      <arg name="connected" type="b" direction="out"/>
      <arg name="detail" type="s" direction="out"/>
    </method>

    <!-- The newest message on the topic of a page, and when it came. The time is 0 if none has. -->
    <method name="GetMessage">
      <arg name="topic" type="s" direction="in"/>
      <arg name="payload" type="ay" direction="out"/>
      <arg name="monotonic_usec" type="t" direction="out"/>
    </method>

    <!-- It is not sent again for that topic until someone has called GetMessage. -->
    <signal name="MessageArrived">
      <arg name="topic" type="s"/>
    </signal>
  </interface>
</node>
