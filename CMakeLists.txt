cmake_minimum_required(VERSION 3.21)
project(nearfar VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Exact nearest and farthest Voronoi diagrams of points, segments and lines")

option(NEARFAR_IO "Build nearfar::io and the tool" ${PROJECT_IS_TOP_LEVEL})
option(NEARFAR_TESTS "Build the tests" OFF)
option(NEARFAR_BENCH "Build the benchmarks, which need the peers" OFF)
option(NEARFAR_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/helpers.cmake)

# The geometry.
nearfar_require(Boost libboost-dev 1.74 CONFIG)
nearfar_require(TBB libtbb-dev 2021 CONFIG)
nearfar_sources(core_sources src)
list(FILTER core_sources EXCLUDE REGEX "^src/io/")
add_library(nearfar STATIC ${core_sources})
add_library(nearfar::nearfar ALIAS nearfar)
nearfar_target(nearfar)
target_compile_features(nearfar PUBLIC cxx_std_20)
target_include_directories(nearfar PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                          $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
                                   PRIVATE src)
target_include_directories(nearfar SYSTEM PRIVATE
                           $<TARGET_PROPERTY:Boost::headers,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(nearfar PRIVATE TBB::tbb)
set_property(SOURCE src/model/version.cpp PROPERTY COMPILE_DEFINITIONS
             NEARFAR_VERSION="${PROJECT_VERSION}")

# Files, pictures and the tool.
if(NEARFAR_IO)
  nearfar_require(fmt libfmt-dev)
  nearfar_require(simdjson libsimdjson-dev)
  nearfar_require(Iconv libc6-dev)
  nearfar_require(Threads libc6-dev)
  nearfar_require(CLI11 libcli11-dev)
  nearfar_require(PkgConfig pkg-config)
  pkg_check_modules(nearfar_cairo QUIET IMPORTED_TARGET cairo)
  nearfar_insist(nearfar_cairo_FOUND Cairo libcairo2-dev)

  nearfar_sources(io_sources src/io)
  add_library(nearfar_io STATIC ${io_sources})
  add_library(nearfar::io ALIAS nearfar_io)
  nearfar_target(nearfar_io)
  set_target_properties(nearfar_io PROPERTIES EXPORT_NAME io)
  target_include_directories(nearfar_io PRIVATE src)
  target_link_libraries(nearfar_io PUBLIC nearfar
                        PRIVATE fmt::fmt simdjson::simdjson Iconv::Iconv PkgConfig::nearfar_cairo)

  nearfar_sources(tool_sources cli)
  add_executable(nearfar_tool ${tool_sources})
  nearfar_target(nearfar_tool)
  set_target_properties(nearfar_tool PROPERTIES OUTPUT_NAME nearfar)
  target_link_libraries(nearfar_tool PRIVATE nearfar::io CLI11::CLI11 Threads::Threads)
endif()

if(NEARFAR_TESTS OR NEARFAR_BENCH)
  add_library(nearfar_families STATIC tests/support/families.cpp)
  nearfar_target(nearfar_families)
  target_include_directories(nearfar_families PUBLIC tests src)
  target_link_libraries(nearfar_families PUBLIC nearfar)
endif()
if(NEARFAR_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(NEARFAR_BENCH)
  add_subdirectory(bench)
endif()
