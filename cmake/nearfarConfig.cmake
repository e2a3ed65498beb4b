# Gives nearfar::nearfar, and nearfar::io where that was installed and its packages are found.
# Ask for COMPONENTS io to insist on it.
include(CMakeFindDependencyMacro)
find_dependency(TBB CONFIG)
include(${CMAKE_CURRENT_LIST_DIR}/nearfarTargets.cmake)

set(nearfar_io_FOUND FALSE)
if(EXISTS ${CMAKE_CURRENT_LIST_DIR}/nearfarIoTargets.cmake)
  find_package(fmt QUIET)
  find_package(simdjson QUIET)
  find_package(pugixml QUIET)
  find_package(Iconv QUIET)
  find_package(PkgConfig QUIET)
  if(PkgConfig_FOUND)
    pkg_check_modules(nearfar_cairo QUIET IMPORTED_TARGET cairo)
    pkg_check_modules(nearfar_uchardet QUIET IMPORTED_TARGET uchardet)
  endif()
  if(fmt_FOUND AND simdjson_FOUND AND pugixml_FOUND AND Iconv_FOUND
     AND nearfar_cairo_FOUND AND nearfar_uchardet_FOUND)
    include(${CMAKE_CURRENT_LIST_DIR}/nearfarIoTargets.cmake)
    set(nearfar_io_FOUND TRUE)
  endif()
endif()

foreach(nearfar_component IN LISTS nearfar_FIND_COMPONENTS)
  if(nearfar_FIND_REQUIRED_${nearfar_component} AND NOT nearfar_${nearfar_component}_FOUND)
    set(nearfar_FOUND FALSE)
    set(nearfar_NOT_FOUND_MESSAGE "nearfar has no usable component \"${nearfar_component}\". \
Its one component is io, which needs fmt, simdjson, pugixml, pkg-config, Cairo and uchardet.")
  endif()
endforeach()
