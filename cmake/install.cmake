set(data ${CMAKE_INSTALL_DATADIR})
# Each component is a Debian package of the same name.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME tm163xd)

install(TARGETS tm163xd tm163xctl)
install(FILES dbus/org.tm163x.Daemon1.conf DESTINATION ${data}/dbus-1/system.d)
install(FILES dbus/org.tm163x.Daemon1.service dbus/org.tm163x.Pages1.service
  dbus/org.tm163x.Actions1.service DESTINATION ${data}/dbus-1/system-services)
install(FILES dbus/org.tm163x.Daemon1.xml dbus/org.tm163x.Pages1.xml
  DESTINATION ${data}/dbus-1/interfaces)

foreach(unit tm163xd.service tm163x-pages.service tm163x-actions.service)
  configure_file(systemd/${unit}.in ${unit} @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${unit} DESTINATION lib/systemd/system)
endforeach()
install(FILES systemd/tm163xd.sysusers DESTINATION lib/sysusers.d RENAME tm163xd.conf)
install(FILES systemd/tm163xd.tmpfiles DESTINATION lib/tmpfiles.d RENAME tm163xd.conf)
install(FILES systemd/60-tm163xd.rules DESTINATION lib/udev/rules.d)
install(FILES config/tm163xd.toml DESTINATION ${data}/tm163xd)
install(DIRECTORY systemd/grants systemd/uinput config/examples DESTINATION ${data}/tm163xd)
install(DIRECTORY dbus/examples/ DESTINATION ${data}/tm163xd/scripts USE_SOURCE_PERMISSIONS)
configure_file(systemd/tm163x-grant.in tm163x-grant @ONLY)
install(PROGRAMS ${PROJECT_BINARY_DIR}/tm163x-grant DESTINATION ${CMAKE_INSTALL_SBINDIR})
install(FILES completion/tm163xctl DESTINATION ${data}/bash-completion/completions)
install(FILES completion/tm163xd DESTINATION ${data}/bash-completion/completions)

file(GLOB manual docs/*.md docs/*.png docs/*.svg)
install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_DOCDIR})

# Installing again must not overwrite a user's config.
install(CODE "
  if(NOT EXISTS \"\$ENV{DESTDIR}${CMAKE_INSTALL_FULL_SYSCONFDIR}/tm163xd.toml\")
    file(INSTALL \"${PROJECT_SOURCE_DIR}/config/tm163xd.toml\"
      DESTINATION \"${CMAKE_INSTALL_FULL_SYSCONFDIR}\")
  endif()")

# The man pages are the same text as the pages in docs/.
find_program(LOWDOWN lowdown REQUIRED)
function(add_man_page source name section)
  set(page ${PROJECT_BINARY_DIR}/${name}.${section})
  add_custom_command(OUTPUT ${page}
    COMMAND ${PROJECT_SOURCE_DIR}/scripts/man-page ${PROJECT_SOURCE_DIR}/docs/${source} ${page}
      ${PROJECT_VERSION}
    DEPENDS docs/${source} scripts/man-page)
  add_custom_target(man-${name} ALL DEPENDS ${page})
  install(FILES ${page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man${section})
endfunction()

add_man_page(tm163xctl.md tm163xctl 1)
add_man_page(config.md tm163xd.toml 5)
add_man_page(pages.md tm163x-pages 5)
add_man_page(actions.md tm163x-actions 5)
add_man_page(options.md tm163x-options 7)
add_man_page(tm163xd.md tm163xd 8)

# The actions' page explains tm163x-grant too.
file(CONFIGURE OUTPUT tm163x-grant.8 CONTENT ".so man5/tm163x-actions.5\n")
install(FILES ${PROJECT_BINARY_DIR}/tm163x-grant.8 DESTINATION ${CMAKE_INSTALL_MANDIR}/man8)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME tm163xd-mqtt)

install(TARGETS tm163x-mqtt)
install(FILES dbus/org.tm163x.Mqtt1.conf DESTINATION ${data}/dbus-1/system.d)
install(FILES dbus/org.tm163x.Mqtt1.service DESTINATION ${data}/dbus-1/system-services)
install(FILES dbus/org.tm163x.Mqtt1.xml DESTINATION ${data}/dbus-1/interfaces)
configure_file(systemd/tm163x-mqtt.service.in tm163x-mqtt.service @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/tm163x-mqtt.service DESTINATION lib/systemd/system)
install(FILES systemd/tm163xd-mqtt.sysusers DESTINATION lib/sysusers.d RENAME tm163xd-mqtt.conf)
install(DIRECTORY blueprints DESTINATION ${data}/tm163xd-mqtt)
add_man_page(mqtt.md tm163x-mqtt 8)
