add_executable(nearfar_digest digest.cpp)
nearfar_target(nearfar_digest)
target_link_libraries(nearfar_digest PRIVATE nearfar)

if(NEARFAR_BSD_ICONV)
  target_include_directories(nearfar_io BEFORE PRIVATE bsd)
endif()

# The families call the C library's trigonometry, so one platform makes the inputs for all.
add_executable(nearfar_inputs inputs.cpp ../support/families.cpp ../support/sphere/families.cpp)
nearfar_target(nearfar_inputs)
target_include_directories(nearfar_inputs PRIVATE .. ../../src)
target_link_libraries(nearfar_inputs PRIVATE nearfar)
