# An adaptor for each interface. They are apart because the compiler pays
# for all of such a header, used or not.
find_program(XML2CPP sdbus-c++-xml2cpp REQUIRED)
set(generated ${PROJECT_BINARY_DIR}/generated)
file(GLOB_RECURSE api_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/dbus/*.xml)
foreach(api ${api_files})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${api})
  file(READ ${api} text)
  string(APPEND xml "${text}")
endforeach()

string(REGEX MATCHALL "<interface name=\"[A-Za-z0-9.]+\"" openings "${xml}")
foreach(opening ${openings})
  string(REGEX REPLACE ".*\\.([A-Za-z0-9]+)\"" "\\1" name "${opening}")
  string(FIND "${xml}" "${opening}" start)
  string(SUBSTRING "${xml}" ${start} -1 rest)
  string(FIND "${rest}" "</interface>" length)
  string(SUBSTRING "${rest}" 0 ${length} interface)
  file(CONFIGURE OUTPUT ${generated}/${name}.xml CONTENT "<node>@interface@</interface></node>" @ONLY)

  add_custom_command(OUTPUT ${generated}/${name}_adaptor.hpp
    COMMAND ${XML2CPP} ${name}.xml --adaptor=${name}_adaptor.hpp >${name}.log 2>&1
    WORKING_DIRECTORY ${generated} DEPENDS ${generated}/${name}.xml)
  list(APPEND dbus_headers ${generated}/${name}_adaptor.hpp)
endforeach()

add_custom_target(dbus_headers DEPENDS ${dbus_headers})
add_dependencies(bus dbus_headers)
target_include_directories(bus SYSTEM PUBLIC ${generated})
