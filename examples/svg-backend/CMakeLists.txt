cmake_minimum_required(VERSION 3.25)
project(SmaltiSvgWriter VERSION 1.0.0 LANGUAGES CXX)
if(NOT TARGET Smalti::sdk)
  find_package(Smalti REQUIRED COMPONENTS sdk)
endif()
find_package(PNG REQUIRED)

# The stock decoder has the id svg, and so the file name smalti-svg.so.
smalti_add_plugin(svg-writer
  SOURCES bitmaps.cpp paints.cpp shapes.cpp writer.cpp
  INTERFACES backend
  LIBRARIES PNG::PNG)
set_target_properties(smalti_plugin_svg-writer PROPERTIES UNITY_BUILD ON)

enable_testing()
smalti_check_plugin(svg-writer)
