find_package(fmt REQUIRED)
find_package(spdlog REQUIRED)
find_package(tl-expected REQUIRED)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)

# The host as objects, which the tests link to reach what the library does not export.
add_library(smalti_host OBJECT)
target_include_directories(smalti_host PUBLIC include src)
target_link_libraries(smalti_host
  PUBLIC Smalti::sdk tl::expected fmt::fmt spdlog::spdlog PkgConfig::xxhash Threads::Threads)

add_subdirectory(src/core)
add_subdirectory(src/engine)
add_subdirectory(src/plugins)
add_subdirectory(src/image)
add_subdirectory(src/text)
add_subdirectory(src/boxes)
add_subdirectory(src/display)
add_subdirectory(src/scene)
add_subdirectory(src/frame)
add_subdirectory(src/document)

add_library(smalti SHARED)
add_library(Smalti::host ALIAS smalti)
target_include_directories(smalti PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(smalti PUBLIC Smalti::sdk tl::expected PRIVATE smalti_host)
set_target_properties(smalti PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

add_subdirectory(formats)
add_subdirectory(cli)
