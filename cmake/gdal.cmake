# The module through which nearfar::io uses GDAL. Nothing links to it: it is loaded on first need.
set(module_name nearfar-gdal-${PROJECT_VERSION})
set(module_folder ${CMAKE_INSTALL_LIBDIR}/nearfar)
file(RELATIVE_PATH module_way ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/nearfar)
set_property(SOURCE src/io/gdal/load.cpp APPEND PROPERTY COMPILE_DEFINITIONS
             NEARFAR_MODULE_NAME="${module_name}${CMAKE_SHARED_MODULE_SUFFIX}"
             NEARFAR_MODULE_WAY="${module_way}")
target_link_libraries(nearfar_io PRIVATE ${CMAKE_DL_LIBS})

if(NEARFAR_GDAL)
  find_package(GDAL 3.5 QUIET)
endif()
if(NOT NEARFAR_GDAL OR NOT GDAL_FOUND)
  message(STATUS "Without GDAL, nearfar has no Shapefile, GeoPackage or FlatGeobuf. "
                 "On Debian: apt-get install libgdal-dev")
  return()
endif()

nearfar_sources(module_sources src/io/gdal/module)
add_library(nearfar_gdal MODULE ${module_sources})
nearfar_target(nearfar_gdal)
set_target_properties(nearfar_gdal PROPERTIES PREFIX "" OUTPUT_NAME ${module_name}
                      CXX_VISIBILITY_PRESET hidden)
target_compile_features(nearfar_gdal PRIVATE cxx_std_20)
target_include_directories(nearfar_gdal PRIVATE include src)
target_include_directories(nearfar_gdal SYSTEM PRIVATE ${fast_float_folder})
target_link_libraries(nearfar_gdal PRIVATE GDAL::GDAL)
add_dependencies(nearfar_io nearfar_gdal)

# A program that links nearfar::io gets the module's folder in its run path. The tool needs none,
# since it looks by its own place.
set(installed_folder ${module_folder})
if(NOT IS_ABSOLUTE ${module_folder})
  set(installed_folder $<INSTALL_PREFIX>/${module_folder})
endif()
set(not_the_tool $<NOT:$<STREQUAL:$<TARGET_PROPERTY:NAME>,nearfar_tool>>)
target_link_options(nearfar_io INTERFACE
  "$<BUILD_INTERFACE:$<${not_the_tool}:LINKER:-rpath,$<TARGET_FILE_DIR:nearfar_gdal>>>"
  "$<INSTALL_INTERFACE:LINKER:-rpath,${installed_folder}>")
