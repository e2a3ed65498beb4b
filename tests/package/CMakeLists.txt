# A separate project that uses nearfar. The tests copy it out of the checkout and build it there.
cmake_minimum_required(VERSION 3.21)
project(user CXX)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(NEARFAR_URL)
  include(FetchContent)
  FetchContent_Declare(nearfar GIT_REPOSITORY ${NEARFAR_URL} GIT_TAG main)
  FetchContent_MakeAvailable(nearfar)
else()
  find_package(nearfar 1.0 REQUIRED)
endif()

add_executable(geometry geometry.cpp)
target_link_libraries(geometry PRIVATE nearfar::nearfar)
if(TARGET nearfar::io)
  add_executable(files files.cpp)
  target_link_libraries(files PRIVATE nearfar::io)
endif()
