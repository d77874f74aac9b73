find_package(GTest REQUIRED)

file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(unit_tests ${unit_sources})
target_link_libraries(unit_tests PRIVATE ctl keypad mqtt sim state GTest::gtest_main)
target_include_directories(unit_tests PRIVATE unit)
target_compile_definitions(unit_tests PRIVATE TEST_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases")
# The tests' own code is not what runs long, and optimising it doubles the time to build.
target_compile_options(unit_tests PRIVATE -O0)
# In a unity build, GCC takes each fixture to be in a header.
target_compile_options(unit_tests PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
target_precompile_headers(unit_tests PRIVATE <gtest/gtest.h>)
# The limit on memory is for building the programs, and small batches would take much longer.
set_target_properties(unit_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
add_test(NAME unit COMMAND unit_tests --gtest_brief=1)

foreach(target command config input layout reading state)
  add_executable(fuzz_${target} fuzz/${target}.cpp)
  target_link_libraries(fuzz_${target} PRIVATE input mqtt state)
  if(TM163X_FUZZ)
    target_link_options(fuzz_${target} PRIVATE -fsanitize=fuzzer)
  else()
    target_sources(fuzz_${target} PRIVATE fuzz/replay.cpp)
    file(GLOB corpus CONFIGURE_DEPENDS fuzz/corpus/${target}/*)
    add_test(NAME fuzz_${target} COMMAND fuzz_${target} ${corpus})
  endif()
endforeach()

add_executable(print_options support/print_options.cpp)
target_link_libraries(print_options PRIVATE display)

add_executable(baseline bench/baseline.cpp)
target_link_libraries(baseline PRIVATE gpio)

# A sanitizer brings a malloc of its own.
if(NOT TM163X_SANITIZE)
  add_library(no_alloc MODULE support/no_alloc.cpp)
  set_target_properties(no_alloc PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()

# These run the programs on this machine, which a cross build rules out.
if(NOT CMAKE_CROSSCOMPILING)
  add_test(NAME integration COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/integration/run ${PROJECT_BINARY_DIR})
endif()
