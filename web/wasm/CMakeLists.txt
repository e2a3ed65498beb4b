nearfar_sources(module_sources .)
add_executable(nearfar_wasm ${module_sources})
nearfar_target(nearfar_wasm)
set_target_properties(nearfar_wasm PROPERTIES OUTPUT_NAME nearfar SUFFIX .wasm)
target_link_libraries(nearfar_wasm PRIVATE nearfar)
# With the stack first, an overflow runs off the memory and traps, and spoils no data.
target_link_options(nearfar_wasm PRIVATE -mexec-model=reactor
                    LINKER:--strip-all,--stack-first,-z,stack-size=4194304,--max-memory=4294967296)
