# The wheel carries oneTBB, with its licence, so that it runs where that is not installed.
set_target_properties(_core PROPERTIES INSTALL_RPATH $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>)
install(FILES NOTICE DESTINATION nearfar)
install(FILES /usr/share/common-licenses/Apache-2.0 DESTINATION nearfar OPTIONAL)
if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
  install(FILES $<TARGET_FILE:TBB::tbb> DESTINATION nearfar RENAME $<TARGET_SONAME_FILE_NAME:TBB::tbb>)
  return()
endif()

# A process loads one library of each soname. Under the usual one, whichever package is imported
# first would force its version of oneTBB on the others.
get_filename_component(python_folder ${Python_EXECUTABLE} DIRECTORY)
find_program(NEARFAR_PATCHELF patchelf HINTS ${python_folder} NO_CACHE)
nearfar_insist(NEARFAR_PATCHELF patchelf patchelf)
set(own_tbb ${CMAKE_CURRENT_BINARY_DIR}/libtbb-nearfar.so)
add_custom_command(OUTPUT ${own_tbb} DEPENDS $<TARGET_FILE:TBB::tbb> VERBATIM
  COMMAND ${NEARFAR_PATCHELF} --set-soname libtbb-nearfar.so --output ${own_tbb} $<TARGET_FILE:TBB::tbb>)
add_custom_target(nearfar_own_tbb DEPENDS ${own_tbb})
add_dependencies(_core nearfar_own_tbb)
install(FILES ${own_tbb} DESTINATION nearfar)

# The copy comes before the original, which the linker then drops as unneeded.
target_link_libraries(_core PRIVATE ${own_tbb})
target_link_options(_core PRIVATE LINKER:--as-needed)
