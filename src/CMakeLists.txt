add_compile_options(-Wpedantic -Wconversion -Wshadow -Wformat=2 $<$<BOOL:${TM163X_WERROR}>:-Werror>)

string(REGEX MATCH "^[0-9]+" gpiod_major ${libgpiod_VERSION})
string(REGEX MATCH "^[0-9]+" sdbus_major ${sdbus-c++_VERSION})

# Most modules run seldom or wait on others, so their size counts for more than their speed. They
# also compile sooner this way, and can share one precompiled header.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
if("${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}" MATCHES "-O2")
  set(optimise_for_size -Os)
endif()
file(CONFIGURE OUTPUT empty.cpp CONTENT "// A target needs a source.")
add_library(common_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
set_target_properties(common_headers PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)
target_compile_options(common_headers PRIVATE ${optimise_for_size})
target_link_libraries(common_headers PRIVATE PkgConfig::fmt)
target_precompile_headers(common_headers PRIVATE <algorithm> <array> <bitset> <chrono> <deque>
  <functional> <list> <map> <memory> <optional> <set> <span> <string> <variant> <vector>
  ${PROJECT_SOURCE_DIR}/include/tm163x/base/format.hpp)

function(compile_for_size target)
  target_compile_options(${target} PRIVATE ${optimise_for_size})
  target_precompile_headers(${target} REUSE_FROM common_headers)
endfunction()

# A static library of the sources in a folder, named after the last part of its path.
#   USES     the modules and libraries that it may include, which scripts/check-includes checks
#   WITHOUT  files to leave out
#   FAST     it is optimised for speed
function(add_module folder)
  cmake_parse_arguments(PARSE_ARGV 1 module "FAST" "" "WITHOUT;USES")
  cmake_path(GET folder FILENAME name)
  # The subfolders of a top folder are other modules.
  if(folder STREQUAL name)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  else()
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  endif()
  list(TRANSFORM module_WITHOUT PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/)
  list(REMOVE_ITEM sources ${module_WITHOUT})
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} PUBLIC ${module_USES})
  if(NOT module_FAST)
    compile_for_size(${name})
  elseif(TM163X_SANITIZE)
    # The unit tests spend minutes in these if they are both sanitized and not optimised.
    target_compile_options(${name} PRIVATE -O2)
  endif()
endfunction()

# A program whose main() is in PATH.cpp.
function(add_program path)
  cmake_parse_arguments(PARSE_ARGV 1 program "" "" "USES")
  cmake_path(GET path FILENAME name)
  add_executable(${name} ${path}.cpp)
  target_link_libraries(${name} PRIVATE ${program_USES})
  compile_for_size(${name})
endfunction()

# Saving the state passes up to a megabyte through base, a character at a time, while calls wait.
add_module(base FAST
  USES PkgConfig::fmt PkgConfig::json-c PkgConfig::libsystemd PkgConfig::libutf8proc)
add_module(base/calendar USES base)
add_module(base/toml USES base PkgConfig::tomlplusplus)
add_module(base/bus USES base PkgConfig::libsystemd PkgConfig::sdbus-c++)

add_module(model/chip USES base)
add_module(model/display USES base calendar chip PkgConfig::libutf8proc)
add_module(model/keypad USES base chip)

add_module(driver/wire FAST USES base chip keypad Threads::Threads)
add_module(driver/pins USES base wire)
add_module(driver/gpio FAST WITHOUT gpiod_v1.cpp gpiod_v2.cpp
  USES base pins wire PkgConfig::libgpiod)
target_sources(gpio PRIVATE driver/gpio/gpiod_v${gpiod_major}.cpp)
add_module(driver/sim FAST USES base wire)
add_module(driver/input USES base keypad PkgConfig::libevdev)

add_module(parse USES base calendar display PkgConfig::json-c)
add_module(parse/reading USES base calendar parse)
add_module(parse/command USES base display keypad parse)

add_module(config USES base calendar chip command display keypad parse pins reading toml wire)

add_module(daemon/state USES base chip display toml)
add_module(daemon/service
  USES base bus calendar config display gpio input keypad parse sim state wire
    PkgConfig::libsystemd PkgConfig::sdbus-c++)
if(CMAKE_UNITY_BUILD_BATCH_SIZE)
  # Four of its D-Bus objects are too much for a Pi with 512 MB.
  set_target_properties(service PROPERTIES UNITY_BUILD_BATCH_SIZE 3)
endif()
add_program(daemon/tm163xd USES base config input service PkgConfig::libsystemd)

add_module(clients/client USES base bus command config display keypad parse reading PkgConfig::libsystemd)
add_module(clients/process USES base)
add_module(clients/variables USES base config parse Threads::Threads)
add_module(clients/pages
  USES base bus calendar client command config display parse process reading variables)
if(CMAKE_UNITY_BUILD_BATCH_SIZE)
  # Its D-Bus object and its service together are too much for a Pi with 512 MB.
  set_target_properties(pages PROPERTIES UNITY_BUILD_BATCH_SIZE 2)
endif()
add_module(clients/actions USES base bus client command config keypad process)
add_module(clients/mqtt
  USES base bus chip client command config display keypad parse reading PkgConfig::libmosquitto)
add_module(clients/ctl
  USES actions base bus calendar chip client command config display gpio input keypad pages parse pins wire)
add_program(clients/tm163xctl USES actions ctl pages parse)
add_program(clients/tm163x-mqtt USES base mqtt)

# In object files of their own, so that a program with no use for JSON is not linked to json-c.
set_source_files_properties(base/json.cpp parse/json.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# A header is named from include/ or from src/, whichever has it.
target_include_directories(base PUBLIC ${PROJECT_SOURCE_DIR}/include ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(base PUBLIC TM163X_VERSION="${PROJECT_VERSION}")
target_compile_definitions(bus PUBLIC TM163X_SDBUS_MAJOR=${sdbus_major})

include(${PROJECT_SOURCE_DIR}/cmake/dbus.cmake)
