blueprint:
  name: Show a sensor on a tm163xd display
  description: >-
    The display shows the value of a sensor in place of its own pages. It shows dashes while the sensor has no value.
    If Home Assistant stops, the value goes away within 11 minutes.
  domain: automation
  homeassistant:
    min_version: 2024.10.0
  input:
    sensor:
      name: Sensor
      selector:
        entity:
          filter:
            domain: [sensor, binary_sensor, number, input_number, counter]
    display:
      name: Display
      selector:
        device:
          filter:
            integration: mqtt
            manufacturer: Titan Micro
    decimals:
      name: Decimals
      description: Decimals that do not fit on the display are left out.
      default: auto
      selector:
        select:
          mode: dropdown
          options:
            - {value: auto, label: Automatic}
            - {value: "0", label: "0"}
            - {value: "1", label: "1"}
            - {value: "2", label: "2"}
            - {value: "3", label: "3"}
    unit:
      name: Unit
      description: >-
        A short text after the number, such as °C. Each character takes one digit of the display, so leave enough
        digits for the number.
      default: ""
      selector:
        text:

trigger_variables:
  sensor: !input sensor
  display: !input display
  decimals: !input decimals
  unit: !input unit

triggers:
  - alias: The sensor has a new value
    trigger: state
    entity_id: !input sensor
    to:
  # With now(), this looks for the display's entities again each minute. They go if the device is deleted.
  - alias: The display is back
    trigger: template
    value_template: >-
      {{ now() and device_entities(display) | select('is_state', 'ok') | map('state_attr', 'topic')
         | select | list != [] }}
  - alias: Home Assistant has started
    trigger: homeassistant
    event: start
  - alias: An automation has been saved
    trigger: event
    event_type: automation_reloaded
  - alias: The value must be sent again before its timeout
    trigger: time_pattern
    minutes: /5

# Each run reads the newest value, so one that the queue has no room for is no loss.
mode: queued
max_exceeded: silent

actions:
  - variables:
      topic: "{{ device_entities(display) | map('state_attr', 'topic') | select | first | default('') }}"
  - alias: The bridge is connected
    condition: template
    value_template: "{{ topic != '' }}"
  - action: mqtt.publish
    data:
      topic: "{{ topic }}/show"
      payload: >-
        {% set value = states(sensor, rounded=not is_number(decimals)) %}
        {% if is_number(value) %}
          {% set content = {'number': value | float, 'compact': true, 'suffix': unit | default('', true) | string} %}
          {% set content = dict(content, decimals=decimals | int) if is_number(decimals) else content %}
        {% else %}
          {% set content = {'text': value if has_value(sensor) else '----', 'align': 'right'} %}
        {% endif %}
        {{ dict(content, timeout_ms='11m') | to_json }}
