<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: MIT -->
<!-- Private to the programs of tm163xd. It is no part of the API, and any release may change it. -->
<node>
  <!-- Beside Mqtt1. A feed is the messages that one page wants, and is named after its settings. -->
  <interface name="org.tm163x.MqttPrivate1">
    <!--
      The last good message and any later one that failed, each with when it came. Then how many
      were for others, and the topic and the start of the last of those, and why it is not wanted.
      Last, whether the bridge has its broker.
    -->
    <method name="GetFeed">
      <arg name="name" type="s" direction="in"/>
      <arg name="messages" type="a(ayt)" direction="out"/>
      <arg name="count_for_others" type="t" direction="out"/>
      <arg name="last_for_others" type="s" direction="out"/>
      <arg name="is_connected" type="b" direction="out"/>
    </method>

    <!--
      Whether the bridge is still finding out what the broker passes on; what that refuses or drops,
      in words; and the lines that Mosquitto's access list needs.
    -->
    <method name="GetAccess">
      <arg name="is_checking" type="b" direction="out"/>
      <arg name="problem" type="s" direction="out"/>
      <arg name="access_list" type="as" direction="out"/>
    </method>

    <!-- It is not sent again for that feed until someone has called GetFeed. -->
    <signal name="FeedChanged">
      <arg name="name" type="s"/>
    </signal>
  </interface>
</node>
