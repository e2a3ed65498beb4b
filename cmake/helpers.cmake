# Stops with the name of the Debian package, unless the variable `found` is true.
function(nearfar_insist found name debian_package)
  if(NOT ${found})
    message(FATAL_ERROR "nearfar needs ${name}. On Debian: apt-get install ${debian_package}")
  endif()
endfunction()

macro(nearfar_require name debian_package)
  find_package(${name} ${ARGN} QUIET)
  nearfar_insist(${name}_FOUND ${name} ${debian_package})
endmacro()

# The folder to include for a library that is all headers; the last arguments name its package.
# Where it has none, as for another platform, it is found by one header. Its folder is then linked
# into one of ours, since it may lie among the headers of this machine's C library.
function(nearfar_headers result target header debian_package name)
  find_package(${name} ${ARGN} CONFIG QUIET)
  if(TARGET ${target} AND NOT CMAKE_CROSSCOMPILING)
    set(${result} $<TARGET_PROPERTY:${target},INTERFACE_INCLUDE_DIRECTORIES> PARENT_SCOPE)
    return()
  endif()
  find_path(NEARFAR_${name}_FOLDER ${header} PATHS /usr/include PATH_SUFFIXES eigen3
            CMAKE_FIND_ROOT_PATH_BOTH)
  nearfar_insist(NEARFAR_${name}_FOLDER ${name} ${debian_package})
  string(REGEX MATCH "^[^/]+" top ${header})
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/headers)
  file(CREATE_LINK ${NEARFAR_${name}_FOLDER}/${top} ${PROJECT_BINARY_DIR}/headers/${top} SYMBOLIC)
  set(${result} ${PROJECT_BINARY_DIR}/headers PARENT_SCOPE)
endfunction()

function(nearfar_sources result folder)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${folder}/*.cpp)
  foreach(file IN LISTS found)
    get_filename_component(group ${file} DIRECTORY)
    string(MAKE_C_IDENTIFIER "in_${group}" group)
    set_property(SOURCE ${file} PROPERTY UNITY_GROUP ${group})
  endforeach()
  set(${result} ${found} PARENT_SCOPE)
endfunction()

# Our own flags, all private. The error bounds assume that each operation is rounded once, as
# written, so they undo any fast-math option of the project that includes us.
function(nearfar_target target)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE "${UNIX}"
                        UNITY_BUILD ${NEARFAR_UNITY} UNITY_BUILD_MODE GROUP)
  target_compile_definitions(${target} PRIVATE $<$<BOOL:${NEARFAR_ASSERTIONS}>:NEARFAR_ASSERTIONS>)
  target_compile_options(${target} PRIVATE
    -fno-fast-math -ffp-contract=off -fno-math-errno $<$<PLATFORM_ID:Linux>:-fno-semantic-interposition>
    -Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${NEARFAR_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict)  # false alarms in std::string
  elseif(CMAKE_CXX_COMPILER_ID STREQUAL Clang)  # it warns of libstdc++ 12's own std::stable_sort
    target_compile_options(${target} PRIVATE -Wno-deprecated-declarations)
  endif()
endfunction()
