# Clang with its own standard library, as on macOS and FreeBSD. Debian's oneTBB and compiled fmt are
# tied to GCC's library, so this does without them.
set(CMAKE_CXX_COMPILER clang++-$ENV{LLVM})
set(CMAKE_CXX_FLAGS_INIT "-stdlib=libc++ -DFMT_HEADER_ONLY")
set(NEARFAR_THREADS standard CACHE STRING "")
set(NEARFAR_GDAL OFF CACHE BOOL "")
