cmake_minimum_required(VERSION 3.25)
project(tm163xd VERSION 2.0.0 LANGUAGES CXX)

option(BUILD_TESTING "Build the tests, for ctest, and the benchmark's baseline" ON)
option(TM163X_SAVE_MEMORY "Keep each compile within 400 MB, for a small Pi" ON)
option(TM163X_WERROR "Treat compiler warnings in src/ as errors" OFF)
option(TM163X_FUZZ "Link the fuzz targets with libFuzzer (needs clang)" OFF)
set(TM163X_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CXX_FLAGS)
  set(CMAKE_CXX_FLAGS -O2)
endif()
# -O3 gains nothing here, takes more memory, and has GCC raise false alarms inside std::string.
string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
# Under any other prefix, neither systemd nor the bus would find its files.
if(CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT)
  set(CMAKE_INSTALL_PREFIX /usr CACHE PATH "Install prefix" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(GNUInstallDirs)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
foreach(package fmt json-c libevdev libgpiod libmosquitto libsystemd libutf8proc sdbus-c++
    tomlplusplus)
  pkg_check_modules(${package} REQUIRED IMPORTED_TARGET ${package})
endforeach()

# On 32-bit ARM, a file of over 2 GB could not be opened without this.
add_compile_definitions(_FILE_OFFSET_BITS=64)
# -Wno-psabi: on 32-bit ARM, GCC notes an ABI change of 2017 at every use of a std::vector.
add_compile_options(-Wall -Wextra -Wno-psabi)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # GCC bug 105329: false alarms inside std::string
endif()
# Most of a compile goes on the libraries' headers, so several files are compiled as one.
set(CMAKE_UNITY_BUILD ON CACHE BOOL "Compile several files as one")
if(TM163X_SAVE_MEMORY AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 4)
  # GCC collects its garbage by how much RAM the machine has. With these, a PC needs what a Pi does.
  add_compile_options(--param=ggc-min-expand=8 --param=ggc-min-heapsize=163840)
else()
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 0) # a whole module
endif()
# Nearly all of a program ends up in memory, so what it never calls is left out.
add_compile_options(-ffunction-sections -fdata-sections)
add_link_options(LINKER:--as-needed LINKER:--gc-sections)
if(TM163X_SANITIZE)
  add_compile_options(-fsanitize=${TM163X_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${TM163X_SANITIZE})
endif()
if(TM163X_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
  # Compiled in from its headers, the parser is guided by coverage and sanitized like the rest.
  set_target_properties(PkgConfig::tomlplusplus PROPERTIES
    INTERFACE_COMPILE_OPTIONS "" INTERFACE_LINK_LIBRARIES "")
endif()

add_subdirectory(src)
include(cmake/install.cmake)
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
