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

    <!-- The last few messages on the topic of a page, oldest first, each with when it came. -->
    <method name="GetMessages">
      <arg name="topic" type="s" direction="in"/>
      <arg name="messages" type="a(ayt)" direction="out"/>
    </method>

    <!-- It is not sent again for that topic until someone has called GetMessages. -->
    <signal name="MessageArrived">
      <arg name="topic" type="s"/>
    </signal>
  </interface>
</node>
