nearfar_require(Python python3-dev 3.10 COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
nearfar_require(Threads libc6-dev)

nearfar_sources(extension_sources ext)
nanobind_add_module(_core NB_SUPPRESS_WARNINGS ${extension_sources})
nearfar_target(_core)
target_link_libraries(_core PRIVATE Threads::Threads nearfar)
install(TARGETS _core DESTINATION nearfar)

get_target_property(tbb_type TBB::tbb TYPE)
if(tbb_type STREQUAL SHARED_LIBRARY)
  include(bundle_tbb.cmake)
endif()
