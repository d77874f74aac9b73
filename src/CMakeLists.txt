add_compile_options(-Wpedantic -Wconversion -Wshadow -Wformat=2 $<$<BOOL:${TM163X_WERROR}>:-Werror>)

string(REGEX MATCH "^[0-9]+" gpiod_major ${libgpiod_VERSION})
string(REGEX MATCH "^[0-9]+" sdbus_major ${sdbus-c++_VERSION})

# One static library for each folder, of all the sources in it but the files named after WITHOUT.
# USES lists what it may depend on.
function(add_module name)
  cmake_parse_arguments(PARSE_ARGV 1 module "" "" "WITHOUT;USES")
  file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS ${name}/*.cpp)
  list(TRANSFORM module_WITHOUT PREPEND ${name}/)
  list(REMOVE_ITEM sources ${module_WITHOUT})
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} PUBLIC ${module_USES})
endfunction()

add_module(base USES PkgConfig::fmt PkgConfig::json-c PkgConfig::libsystemd PkgConfig::libutf8proc)
# In object files of their own, so that a program with no use for JSON is not linked to json-c.
set_source_files_properties(base/json.cpp parse/json_document.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_module(chip USES base)
add_module(wire USES chip Threads::Threads)
add_module(gpio WITHOUT gpiod_v1.cpp gpiod_v2.cpp USES wire PkgConfig::libgpiod)
target_sources(gpio PRIVATE gpio/gpiod_v${gpiod_major}.cpp)
add_module(sim USES base)
add_module(display USES chip)
add_module(keypad USES chip)
add_module(toml USES base PkgConfig::tomlplusplus)
add_module(parse USES display)
add_module(config USES gpio parse toml PkgConfig::libevdev)
add_module(state USES display toml)
add_module(bus USES base PkgConfig::sdbus-c++)
add_module(service WITHOUT tm163xd.cpp USES bus config keypad sim state)
add_module(client USES bus display)
add_module(pages USES client config)
add_module(ctl WITHOUT tm163xctl.cpp USES pages)
add_module(mqtt WITHOUT tm163x-mqtt.cpp USES pages PkgConfig::libmosquitto)

# These run seldom or wait on others, so their size counts for more than their speed.
if(CMAKE_CXX_FLAGS MATCHES "-O2")
  foreach(module bus client config ctl mqtt pages service state toml)
    target_compile_options(${module} PRIVATE -Os)
  endforeach()
endif()

target_include_directories(base PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_compile_definitions(bus
  PUBLIC TM163X_SDBUS_MAJOR=${sdbus_major} TM163X_VERSION="${PROJECT_VERSION}")

include(${PROJECT_SOURCE_DIR}/cmake/dbus.cmake)

add_executable(tm163xd service/tm163xd.cpp)
target_link_libraries(tm163xd PRIVATE service)
add_executable(tm163xctl ctl/tm163xctl.cpp)
target_link_libraries(tm163xctl PRIVATE ctl)
add_executable(tm163x-mqtt mqtt/tm163x-mqtt.cpp)
target_link_libraries(tm163x-mqtt PRIVATE mqtt)
