nearfar_require(benchmark libbenchmark-dev)
find_path(NEARFAR_CGAL CGAL/version.h)
nearfar_insist(NEARFAR_CGAL CGAL libcgal-dev)

nearfar_sources(bench_sources .)
add_executable(nearfar_bench ${bench_sources})
nearfar_target(nearfar_bench)
add_dependencies(nearfar_bench nearfar_tool)
target_include_directories(nearfar_bench PRIVATE .)
target_compile_definitions(nearfar_bench PRIVATE NEARFAR_TOOL="$<TARGET_FILE:nearfar_tool>"
                                                 NEARFAR_SCRATCH="${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(nearfar_bench PRIVATE nearfar::io nearfar_testing benchmark::benchmark
                                            fmt::fmt qhull_r geos_c mpfr gmp)
# CGAL's interval arithmetic changes the rounding mode. In the headers of version 5.5, GCC sees
# unset values, and Clang a fault in a template that is never used.
set(cgal_sources peers/cgal.cpp peers/cgal_regular.cpp peers/cgal_sphere.cpp)
set_property(SOURCE ${cgal_sources} PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
set_property(SOURCE ${cgal_sources} PROPERTY COMPILE_OPTIONS -frounding-math
             $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>
             "$<$<CXX_COMPILER_ID:Clang>:-fdelayed-template-parsing;-Wno-delayed-template-parsing-in-cxx20>")
