add_compile_options(-Wpedantic -Wconversion -Wshadow -Wformat=2 $<$<BOOL:${TM163X_WERROR}>:-Werror>)

string(REGEX MATCH "^[0-9]+" gpiod_major ${libgpiod_VERSION})
string(REGEX MATCH "^[0-9]+" sdbus_major ${sdbus-c++_VERSION})

# One static library for each folder. USES lists what it may depend on.
function(add_module name)
  cmake_parse_arguments(PARSE_ARGV 1 module "" "" "USES")
  list(TRANSFORM module_UNPARSED_ARGUMENTS REPLACE ".+" "${name}/\\0.cpp")
  add_library(${name} STATIC ${module_UNPARSED_ARGUMENTS})
  target_link_libraries(${name} PUBLIC ${module_USES})
endfunction()

add_module(base encoding event_loop file log strings unicode
  USES PkgConfig::fmt PkgConfig::libsystemd PkgConfig::libutf8proc)
add_module(chip boards chips keys USES base)
add_module(wire bit_bus calibrate chip_driver chip_task fault real_clock realtime three_wire
  two_wire wakeup wire_thread USES chip Threads::Threads)
add_module(gpio gpiod_v${gpiod_major} line_pool lookup peripherals pi_header
  USES wire PkgConfig::libgpiod)
add_module(sim chip circuit model trace USES base)
add_module(display compose content content_stack font layout number options panel schedule
  time_text wiring_spec USES chip)
add_module(keypad debounce gesture keypad USES chip)
add_module(toml hints precheck setting syntax text_file USES base PkgConfig::tomlplusplus)
add_module(input line_splitter number units values USES display)
add_module(config config describe keypad lines page pages panel schedule wiring
  USES gpio input toml PkgConfig::libevdev)
add_module(state format store USES display toml)
add_module(bus connection USES base PkgConfig::sdbus-c++)
add_module(service chip_connection display display_set flags input_device time_watch watchdog
  dbus/bad_config dbus/daemon_object dbus/display_adaptor dbus/display_object
  dbus/display_properties dbus/keypad_object dbus/simulator_object
  USES bus config keypad sim state)
add_module(client daemon_proxy display_proxy USES bus)
add_module(pages display_pages pages_object process reader runner sources turns USES client config)
add_module(ctl arguments commands flags line_reader output summary targets visibility
  brightness clear dismiss help indicator keys pages pause power reload show status
  doctor/checks doctor/doctor doctor/pages identify/identify identify/questions
  selftest/keys selftest/report selftest/selftest
  watch/digits watch/keyboard watch/screen watch/watch USES pages)

target_include_directories(base PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_compile_definitions(bus
  PUBLIC TM163X_SDBUS_MAJOR=${sdbus_major} TM163X_VERSION="${PROJECT_VERSION}")

include(${PROJECT_SOURCE_DIR}/cmake/dbus.cmake)

add_executable(tm163xd service/main.cpp)
target_link_libraries(tm163xd PRIVATE service)
add_executable(tm163xctl ctl/main.cpp)
target_link_libraries(tm163xctl PRIVATE ctl)
