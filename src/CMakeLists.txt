add_compile_options(-Wpedantic -Wconversion -Wshadow -Wformat=2 $<$<BOOL:${TM163X_WERROR}>:-Werror>)

string(REGEX MATCH "^[0-9]+" gpiod_major ${libgpiod_VERSION})
string(REGEX MATCH "^[0-9]+" sdbus_major ${sdbus-c++_VERSION})

if(save_memory)
  # From GCC 13 on, <chrono> brings in <format>, at 50 MB a compile. Nothing here prints a time
  # with it, so that part's include guard is set. If the guard is renamed, only the saving is lost.
  add_compile_definitions(_GLIBCXX_CHRONO_IO_H)
endif()

# Most modules run seldom or wait on others, so their size counts for more than their speed. They
# also compile sooner this way, and can share one precompiled header.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
if("${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}" MATCHES "-O2")
  set(optimise_for_size -Os)
  if(save_memory)
    # A small Pi is slow too. These passes take a seventh of its time, and save only 2% of the size.
    list(APPEND optimise_for_size
      -fno-code-hoisting -fno-dse -fno-expensive-optimizations -fno-forward-propagate -fno-gcse
      -fno-if-conversion -fno-ipa-cp -fno-ipa-modref -fno-rerun-cse-after-loop -fno-schedule-insns2
      -fno-thread-jumps -fno-tree-dominator-opts -fno-tree-loop-optimize -fno-tree-pre -fno-tree-pta
      -fno-tree-vrp)
    # Without them, GCC cannot see that an optional has been checked. The other builds keep this warning.
    list(APPEND optimise_for_size -Wno-maybe-uninitialized)
  endif()
endif()
file(CONFIGURE OUTPUT empty.cpp CONTENT "// A target needs a source.")
add_library(common_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
set_target_properties(common_headers PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)
target_compile_options(common_headers PRIVATE ${optimise_for_size})
target_link_libraries(common_headers PRIVATE PkgConfig::fmt)
target_precompile_headers(common_headers PRIVATE <algorithm> <array> <bitset> <chrono> <deque>
  <functional> <list> <map> <memory> <optional> <set> <span> <string> <variant> <vector>
  ${CMAKE_CURRENT_SOURCE_DIR}/base/common_templates.hpp
  ${PROJECT_SOURCE_DIR}/include/tm163x/base/format.hpp)

if(save_memory)
  # Writing the header out takes more than twice its size.
  target_compile_options(common_headers PRIVATE --param=ggc-min-heapsize=65536)
endif()

function(compile_for_size target)
  target_compile_options(${target} PRIVATE ${optimise_for_size})
  target_precompile_headers(${target} REUSE_FROM common_headers)
endfunction()

# The sources are in the order of their names. Each of first_files starts a new batch.
function(split_into_batches target sources first_files)
  set(batch 0)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(source ${sources})
    if(source IN_LIST first_files)
      math(EXPR batch "${batch} + 1")
    endif()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${batch})
  endforeach()
endfunction()

# One static library for each folder, of all the sources in it but the files named after WITHOUT.
#   USES      the modules and libraries that it may include, which scripts/lint checks
#   SPLIT_AT  if it does not fit in one compile of 300 MB, the files at which the next one starts
#   FAST      it is optimised for speed
function(add_module name)
  cmake_parse_arguments(PARSE_ARGV 1 module "FAST" "" "SPLIT_AT;WITHOUT;USES")
  file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS ${name}/*.cpp)
  list(TRANSFORM module_WITHOUT PREPEND ${name}/)
  list(REMOVE_ITEM sources ${module_WITHOUT})
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} PUBLIC ${module_USES})
  if(save_memory AND module_SPLIT_AT)
    list(TRANSFORM module_SPLIT_AT PREPEND ${name}/)
    split_into_batches(${name} "${sources}" "${module_SPLIT_AT}")
  endif()
  if(NOT module_FAST)
    compile_for_size(${name})
  elseif(TM163X_SANITIZE)
    # The unit tests spend minutes in these if they are both sanitized and not optimised.
    target_compile_options(${name} PRIVATE -O2)
  endif()
endfunction()

# Saving the state passes up to a megabyte through base, a character at a time, while calls wait.
add_module(base FAST
  USES PkgConfig::fmt PkgConfig::json-c PkgConfig::libsystemd PkgConfig::libutf8proc)
add_module(calendar USES base)
add_module(chip USES base)
add_module(keypad USES base chip)
add_module(input USES base keypad PkgConfig::libevdev)
add_module(wire FAST USES base chip keypad Threads::Threads)
add_module(pins USES base wire)
add_module(gpio FAST WITHOUT gpiod_v1.cpp gpiod_v2.cpp USES base pins wire PkgConfig::libgpiod)
target_sources(gpio PRIVATE gpio/gpiod_v${gpiod_major}.cpp)
add_module(sim FAST USES base wire)
add_module(display SPLIT_AT display_model.cpp USES base calendar chip PkgConfig::libutf8proc)
add_module(toml USES base PkgConfig::tomlplusplus)
add_module(parse USES base calendar display PkgConfig::json-c)
add_module(reading USES base calendar parse)
add_module(bus USES base PkgConfig::libsystemd PkgConfig::sdbus-c++)
add_module(command USES base bus display keypad parse)
add_module(config SPLIT_AT read_action.cpp read_lines.cpp read_pages.cpp
  USES base bus calendar chip command display keypad parse pins reading toml wire)
add_module(state USES base chip display toml)
add_module(service SPLIT_AT display.cpp WITHOUT tm163xd.cpp
  USES base bus config display gpio input keypad parse sim state wire PkgConfig::libsystemd
    PkgConfig::sdbus-c++)
add_module(client SPLIT_AT follower.cpp
  USES base bus command config display keypad PkgConfig::libsystemd)
add_module(process USES base)
add_module(pages SPLIT_AT page_deck.cpp reader.cpp sources.cpp
  USES base bus calendar client command config display process reading)
add_module(actions SPLIT_AT hook_runner.cpp USES base bus client command config process)
add_module(mqtt SPLIT_AT command_runner.cpp discovery.cpp json_commands.cpp payloads.cpp
  WITHOUT tm163x-mqtt.cpp
  USES base bus chip client command config display keypad parse reading PkgConfig::libmosquitto)
add_module(ctl SPLIT_AT doctor/doctor.cpp help.cpp keys.cpp status.cpp WITHOUT tm163xctl.cpp
  USES actions base bus chip client command config display gpio input keypad pages parse pins
    wire)

# In object files of their own, so that a program with no use for JSON is not linked to json-c.
set_source_files_properties(base/json.cpp parse/json.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# A header is named from include/ if other modules use it, and from src/ if it is private.
target_include_directories(base PUBLIC ${PROJECT_SOURCE_DIR}/include ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(bus
  PUBLIC TM163X_SDBUS_MAJOR=${sdbus_major} TM163X_VERSION="${PROJECT_VERSION}")

include(${PROJECT_SOURCE_DIR}/cmake/dbus.cmake)

add_executable(tm163xd service/tm163xd.cpp)
target_link_libraries(tm163xd PRIVATE service)
add_executable(tm163xctl ctl/tm163xctl.cpp)
target_link_libraries(tm163xctl PRIVATE ctl)
add_executable(tm163x-mqtt mqtt/tm163x-mqtt.cpp)
target_link_libraries(tm163x-mqtt PRIVATE mqtt)
foreach(program tm163xd tm163xctl tm163x-mqtt)
  compile_for_size(${program})
endforeach()
