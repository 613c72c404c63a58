cmake_minimum_required(VERSION 3.25)
project(SmaltiTestPackage LANGUAGES C CXX)
find_package(Smalti REQUIRED)
enable_testing()

add_subdirectory(../../examples/qoi qoi)
if(TARGET Smalti::formats)
  add_subdirectory(../../tests/packages/app app)
endif()
