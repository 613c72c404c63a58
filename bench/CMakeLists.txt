# Benchmarks are left out of `all`: build each by its name.
set_property(DIRECTORY PROPERTY EXCLUDE_FROM_ALL ON)

pkg_check_modules(codec_baselines QUIET IMPORTED_TARGET libpng libjpeg libwebp)
if(codec_baselines_FOUND)
  add_executable(bench-codecs codecs.cpp)
  target_link_libraries(bench-codecs PRIVATE Smalti::host PkgConfig::codec_baselines)
  add_dependencies(bench-codecs smalti_plugins)
endif()

find_package(fmt REQUIRED)
add_executable(bench-scenes scenes.cpp)
target_link_libraries(bench-scenes PRIVATE Smalti::host fmt::fmt)

add_executable(bench-edits edits.cpp)
target_link_libraries(bench-edits PRIVATE Smalti::host fmt::fmt)
add_dependencies(bench-edits smalti_plugins)

add_executable(bench-layout layout.cpp)
target_link_libraries(bench-layout PRIVATE Smalti::layout fmt::fmt)
add_dependencies(bench-layout smalti_plugins)

add_executable(bench-text text.cpp)
target_link_libraries(bench-text PRIVATE Smalti::host fmt::fmt)
add_dependencies(bench-text smalti_plugins)
