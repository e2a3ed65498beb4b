nearfar_require(GTest libgtest-dev)
nearfar_require(TBB libtbb-dev 2021 CONFIG)
include(GoogleTest)

nearfar_sources(test_sources unit)
add_executable(nearfar_tests ${test_sources})
target_compile_options(nearfar_tests PRIVATE -O0)  # it is quicker to run them so than to optimize them
nearfar_target(nearfar_tests)
target_link_libraries(nearfar_tests PRIVATE nearfar::io nearfar_testing TBB::tbb
                      GTest::gmock GTest::gtest_main)
gtest_discover_tests(nearfar_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)

option(NEARFAR_PEER_TESTS "Build the comparison with CGAL" OFF)
if(NEARFAR_PEER_TESTS)
  add_executable(nearfar_peer_tests peers/cgal_test.cpp)
  nearfar_target(nearfar_peer_tests)
  target_compile_options(nearfar_peer_tests PRIVATE -O0)
  target_link_libraries(nearfar_peer_tests PRIVATE nearfar_testing GTest::gtest_main mpfr gmp)
endif()

# The tests build these against the installed package. They are here so that the linters see them.
foreach(program geometry files)
  add_executable(nearfar_user_${program} EXCLUDE_FROM_ALL package/${program}.cpp)
  target_link_libraries(nearfar_user_${program} PRIVATE nearfar::io)
endforeach()
nearfar_sources(release_sources release/program)
add_executable(nearfar_user_release EXCLUDE_FROM_ALL ${release_sources})
nearfar_target(nearfar_user_release)
target_link_libraries(nearfar_user_release PRIVATE nearfar::io)
