include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/nearfar)

install(TARGETS nearfar EXPORT nearfarTargets)
install(DIRECTORY include/nearfar TYPE INCLUDE PATTERN io EXCLUDE)
install(EXPORT nearfarTargets NAMESPACE nearfar:: DESTINATION ${package_folder})
# A program written against one release works with every later one.
write_basic_package_version_file(nearfarConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
configure_file(cmake/nearfarConfig.cmake.in nearfarConfig.cmake @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/nearfarConfig.cmake
              ${PROJECT_BINARY_DIR}/nearfarConfigVersion.cmake
        DESTINATION ${package_folder})
install(FILES LICENSE TYPE DOC)

if(NEARFAR_IO)
  install(TARGETS nearfar_io EXPORT nearfarIoTargets)
  install(TARGETS nearfar_tool)
  if(TARGET nearfar_gdal)
    install(TARGETS nearfar_gdal DESTINATION ${module_folder})
  endif()
  install(DIRECTORY include/nearfar/io DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/nearfar)
  install(EXPORT nearfarIoTargets NAMESPACE nearfar:: DESTINATION ${package_folder})
endif()
