# 64-bit ARM on Linux, by Debian's g++-aarch64-linux-gnu.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)
set(CMAKE_CXX_FLAGS_INIT -Wno-psabi)  # notes on how GCC 10 passed arguments
set(CMAKE_EXE_LINKER_FLAGS_INIT -static)
set(NEARFAR_THREADS standard CACHE STRING "")
set(NEARFAR_IO OFF CACHE BOOL "")
