# CMake knows this platform only from version 3.31, and it needs nothing more than its name.
set(WASI 1)
