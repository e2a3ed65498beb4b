cmake_minimum_required(VERSION 3.21)
project(program CXX)

find_package(nearfar 1.0 REQUIRED COMPONENTS io)
add_executable(program diagrams.cpp files.cpp main.cpp results.cpp sites.cpp)
set_target_properties(program PROPERTIES UNITY_BUILD ON)
target_link_libraries(program PRIVATE nearfar::nearfar nearfar::io)
