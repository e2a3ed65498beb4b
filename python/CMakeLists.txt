nearfar_require(Python python3-dev 3.10 COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

nearfar_sources(extension_sources ext)
nanobind_add_module(_core NB_SUPPRESS_WARNINGS ${extension_sources})
nearfar_target(_core)
target_link_libraries(_core PRIVATE nearfar)
install(TARGETS _core DESTINATION nearfar)

# The wheel carries oneTBB, with its licence, so that it runs where that is not installed.
get_target_property(tbb_type TBB::tbb TYPE)
if(tbb_type STREQUAL SHARED_LIBRARY)
  set_target_properties(_core PROPERTIES INSTALL_RPATH $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>)
  install(FILES $<TARGET_FILE:TBB::tbb> DESTINATION nearfar RENAME $<TARGET_SONAME_FILE_NAME:TBB::tbb>)
  install(FILES NOTICE DESTINATION nearfar)
  install(FILES /usr/share/common-licenses/Apache-2.0 DESTINATION nearfar OPTIONAL)
endif()
