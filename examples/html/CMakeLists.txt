# Debian's CMake package for litehtml names a target that it does not define, so the files are found directly.
find_path(SMALTI_LITEHTML_HEADERS litehtml.h PATH_SUFFIXES litehtml)
find_library(SMALTI_LITEHTML_LIBRARY litehtml)
find_package(CLI11 QUIET)
if(NOT SMALTI_LITEHTML_HEADERS OR NOT SMALTI_LITEHTML_LIBRARY OR NOT CLI11_FOUND)
  message(STATUS "Skipping the HTML example: it needs litehtml 0.6 and CLI11")
  return()
endif()

# litehtml has no version macro, and each release changes the interface that the example implements.
include(CheckCXXSourceCompiles)
set(CMAKE_REQUIRED_INCLUDES ${SMALTI_LITEHTML_HEADERS})
set(CMAKE_REQUIRED_DEFINITIONS -DLITEHTML_UTF8)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
check_cxx_source_compiles("
  #include <litehtml.h>
  litehtml::document::ptr parse(litehtml::document_container* container, litehtml::context* context) {
    return litehtml::document::createFromUTF8(nullptr, container, context);
  }" SMALTI_LITEHTML_FITS)
if(NOT SMALTI_LITEHTML_FITS)
  message(STATUS "Skipping the HTML example: the litehtml in ${SMALTI_LITEHTML_HEADERS} is not version 0.6")
  return()
endif()

file(READ browser.css css)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS browser.css)
file(CONFIGURE OUTPUT browser_css.hpp @ONLY
  CONTENT "#pragma once\nnamespace html {\ninline constexpr const char* browser_css = R\"css(@css@)css\";\n}\n")

add_executable(smalti-html container.cpp main.cpp painting.cpp resources.cpp)
target_include_directories(smalti-html PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_include_directories(smalti-html SYSTEM PRIVATE ${SMALTI_LITEHTML_HEADERS})
target_compile_definitions(smalti-html PRIVATE LITEHTML_UTF8)
target_link_libraries(smalti-html PRIVATE Smalti::host CLI11::CLI11 ${SMALTI_LITEHTML_LIBRARY})
# Optimising the flags' parser would double the time to compile it, and it runs once.
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0)
add_dependencies(smalti-html smalti_plugins)
