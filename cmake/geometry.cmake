# nearfar::nearfar, the geometry.
if(MSVC)
  message(FATAL_ERROR "nearfar needs GCC or Clang, for their 128-bit integers and vector types. "
                      "On Windows use MinGW, or clang++ and not clang-cl.")
endif()

# The Python extension can take the library from another build of this same checkout.
set(NEARFAR_LIBRARY "" CACHE FILEPATH "A finished libnearfar.a to use, with NEARFAR_IO off")
if(NEARFAR_LIBRARY)
  add_library(nearfar STATIC IMPORTED GLOBAL)
  set_target_properties(nearfar PROPERTIES IMPORTED_LOCATION ${NEARFAR_LIBRARY})
  set(own INTERFACE)
  set(shared INTERFACE)
else()
  nearfar_sources(core_sources src)
  list(FILTER core_sources EXCLUDE REGEX "^src/(io|support/threads)/")
  if(NOT UNIX)
    list(REMOVE_ITEM core_sources src/support/cgroups.cpp)
  endif()
  add_library(nearfar STATIC ${core_sources})
  nearfar_target(nearfar)
  nearfar_headers(boost_folder Boost::headers boost/multiprecision/cpp_int.hpp libboost-dev
                  Boost 1.74)
  nearfar_headers(eigen_folder Eigen3::Eigen Eigen/SparseCholesky libeigen3-dev Eigen3)
  target_include_directories(nearfar PRIVATE src)
  target_include_directories(nearfar SYSTEM PRIVATE ${boost_folder} ${eigen_folder})
  # Eigen's vector code sums in another order, or fuses, from one processor to the next.
  target_compile_definitions(nearfar PRIVATE NEARFAR_VERSION="${PROJECT_VERSION}"
                             EIGEN_DONT_VECTORIZE $<$<BOOL:${WIN32}>:NOMINMAX>)
  target_sources(nearfar PRIVATE src/support/threads/${NEARFAR_THREADS}.cpp)
  if(WIN32)  # windows.h makes macros of plain words, such as `near` and `far`
    set_property(SOURCE src/support/memory.cpp PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
  endif()
  set(own PRIVATE)
  set(shared PUBLIC)
endif()
add_library(nearfar::nearfar ALIAS nearfar)
target_compile_features(nearfar ${shared} cxx_std_20)
target_include_directories(nearfar ${shared} $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

if(NEARFAR_THREADS STREQUAL tbb)
  nearfar_require(TBB "libtbb-dev, or do without by -DNEARFAR_THREADS=standard" 2021 CONFIG)
  target_link_libraries(nearfar ${own} TBB::tbb)
elseif(NEARFAR_THREADS STREQUAL standard)
  nearfar_require(Threads libc6-dev)
  target_link_libraries(nearfar ${own} Threads::Threads)
elseif(NOT NEARFAR_THREADS STREQUAL none)
  message(FATAL_ERROR "NEARFAR_THREADS is tbb, standard or none, and not ${NEARFAR_THREADS}")
endif()
