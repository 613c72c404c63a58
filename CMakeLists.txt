cmake_minimum_required(VERSION 3.25)
project(Smalti VERSION 0.1.0 DESCRIPTION "An embeddable 2D renderer" LANGUAGES C CXX)

option(SMALTI_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(SMALTI_WERROR "Treat warnings as errors" OFF)
set(SMALTI_SANITIZE "" CACHE STRING "Sanitizers to build with, as -fsanitize takes them")

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(BuildSettings)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)

add_subdirectory(sdk)
add_subdirectory(host)
add_subdirectory(plugins)

if(SMALTI_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples EXCLUDE_FROM_ALL)
  add_subdirectory(bench)
endif()
