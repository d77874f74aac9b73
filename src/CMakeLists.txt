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

add_module(base event_loop file log strings unicode
  USES PkgConfig::fmt PkgConfig::libsystemd PkgConfig::libutf8proc)
add_module(chip boards chips keys USES base)
add_module(wire bit_bus calibrate chip_driver chip_task fault real_clock realtime three_wire
  two_wire wakeup wire_thread USES chip Threads::Threads)
add_module(gpio gpiod_v${gpiod_major} line_pool lookup peripherals pi_header
  USES wire PkgConfig::libgpiod)
add_module(sim chip circuit model USES base)
add_module(display content content_stack font layout number options panel time_text USES chip)
add_module(keypad debounce gesture keypad USES chip)
add_module(toml encoding precheck setting syntax USES base PkgConfig::tomlplusplus)
add_module(config config describe keypad lines panel USES display gpio toml PkgConfig::libevdev)
add_module(state format store USES display toml)
add_module(bus connection USES base PkgConfig::sdbus-c++)
add_module(service chip_connection display display_set input_device time_watch watchdog
  dbus/daemon_object dbus/display_object dbus/keypad_object dbus/simulator_object
  USES bus config keypad sim state)
add_module(client daemon_proxy display_proxy USES bus)
add_module(ctl arguments keys line_reader output set show status summary values
  doctor/checks doctor/doctor identify/identify identify/questions
  watch/digits watch/screen watch/watch USES client config CLI11::CLI11)

target_include_directories(base PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_compile_definitions(bus
  PUBLIC TM163X_SDBUS_MAJOR=${sdbus_major} TM163X_VERSION="${PROJECT_VERSION}")

find_program(XML2CPP sdbus-c++-xml2cpp REQUIRED)
set(api ${PROJECT_SOURCE_DIR}/dbus/org.tm163x.Daemon1.xml)
set(generated ${PROJECT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${generated})
add_custom_command(OUTPUT ${generated}/adaptors.hpp ${generated}/proxies.hpp
  COMMAND ${XML2CPP} ${api} --adaptor=adaptors.hpp --proxy=proxies.hpp >xml2cpp.log 2>&1
  WORKING_DIRECTORY ${generated} DEPENDS ${api})
target_sources(bus PRIVATE ${generated}/adaptors.hpp ${generated}/proxies.hpp)
target_include_directories(bus SYSTEM PUBLIC ${generated})

add_executable(tm163xd service/main.cpp)
target_link_libraries(tm163xd PRIVATE service)
add_executable(tm163xctl ctl/main.cpp)
target_link_libraries(tm163xctl PRIVATE ctl)
