# The tests in tests/examples run each of these.
set(examples hello layout live swap_backend tour)
pkg_check_modules(sdl2 QUIET IMPORTED_TARGET sdl2)
if(sdl2_FOUND)
  list(APPEND examples gl_window)
endif()

foreach(example IN LISTS examples)
  add_executable(example_${example} ${example}.cpp)
  target_link_libraries(example_${example} PRIVATE Smalti::host)
  set_target_properties(example_${example} PROPERTIES
    OUTPUT_NAME ${example} RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_dependencies(example_${example} smalti_plugins)
endforeach()
target_link_libraries(example_layout PRIVATE Smalti::formats)
target_link_libraries(example_tour PRIVATE Smalti::formats)
if(sdl2_FOUND)
  target_link_libraries(example_gl_window PRIVATE PkgConfig::sdl2)
endif()

add_subdirectory(html)
