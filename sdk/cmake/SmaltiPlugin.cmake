# smalti_add_plugin(ID SOURCES file... INTERFACES id...
#                   [LIBRARIES target...] [VERSION text] [PRIORITY number] [ISOLATE]
#                   [EXTENSIONS extension...] [SIGNATURES offset:hex...] [OUTPUT_DIRECTORY folder])
#
# Makes the target smalti_plugin_ID: a module, smalti-ID.so, that holds its manifest and exports only its
# entry. It goes to OUTPUT_DIRECTORY, or else to SMALTI_PLUGIN_DIRECTORY if that is set. The manifest's
# values are described in smalti/sdk/plugin.h.
function(smalti_add_plugin id)
  cmake_parse_arguments(PARSE_ARGV 1 arg "ISOLATE" "VERSION;PRIORITY;OUTPUT_DIRECTORY"
    "SOURCES;INTERFACES;LIBRARIES;EXTENSIONS;SIGNATURES")
  if(arg_UNPARSED_ARGUMENTS OR NOT arg_SOURCES OR NOT arg_INTERFACES)
    message(FATAL_ERROR "smalti_add_plugin(${id}) needs SOURCES and INTERFACES, and only known keywords")
  endif()
  if(NOT DEFINED arg_VERSION)
    set(arg_VERSION "${PROJECT_VERSION}")
  endif()
  if(NOT DEFINED arg_PRIORITY)
    set(arg_PRIORITY 0)
  endif()
  if(NOT DEFINED arg_OUTPUT_DIRECTORY)
    set(arg_OUTPUT_DIRECTORY "${SMALTI_PLUGIN_DIRECTORY}")
  endif()

  list(TRANSFORM arg_INTERFACES PREPEND "interface=")
  list(TRANSFORM arg_EXTENSIONS PREPEND "extension=")
  list(TRANSFORM arg_SIGNATURES PREPEND "signature=")
  string(JOIN "\\n" lines "id=${id}" "version=${arg_VERSION}" "priority=${arg_PRIORITY}"
    ${arg_INTERFACES} ${arg_EXTENSIONS} ${arg_SIGNATURES})
  if(arg_ISOLATE)
    string(APPEND lines "\\nisolate=1")
  endif()
  # Two question marks in a row could start a trigraph.
  string(REPLACE "?" "\\?" lines "${lines}")
  if(CMAKE_C_COMPILER_LOADED)
    set(manifest ${CMAKE_CURRENT_BINARY_DIR}/${id}_manifest.c)
  else()
    set(manifest ${CMAKE_CURRENT_BINARY_DIR}/${id}_manifest.cpp)
  endif()
  file(CONFIGURE OUTPUT ${manifest} @ONLY
    CONTENT "#include <smalti/sdk/plugin.h>\n\nSMALTI_MANIFEST(\"@lines@\\n\");\n")

  set(target smalti_plugin_${id})
  set(exports ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/plugin.map)
  add_library(${target} MODULE ${arg_SOURCES} ${manifest})
  target_link_libraries(${target} PRIVATE Smalti::sdk ${arg_LIBRARIES})
  target_link_options(${target} PRIVATE
    LINKER:--version-script=${exports} LINKER:-z,nodelete LINKER:--gc-sections LINKER:--as-needed)
  set_target_properties(${target} PROPERTIES
    PREFIX "" OUTPUT_NAME smalti-${id} LINK_DEPENDS ${exports}
    C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden)
  if(arg_OUTPUT_DIRECTORY)
    set_target_properties(${target} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${arg_OUTPUT_DIRECTORY})
  endif()
  if(CMAKE_CXX_COMPILER_LOADED)
    target_compile_features(${target} PRIVATE cxx_std_20)
  endif()
endfunction()

# smalti_check_plugin(ID [flag...])
#
# Adds the test check_ID, which runs the conformance checks on the plugin that smalti_add_plugin(ID) made. The
# flags are those of `smalti plugins check`, and their paths count from the current source folder.
function(smalti_check_plugin id)
  set(program smalti-check-plugin)  # Conan has no target for it, and puts it on the PATH.
  if(TARGET Smalti::check_plugin)
    set(program $<TARGET_FILE:Smalti::check_plugin>)
  endif()
  add_test(NAME check_${id}
    COMMAND ${program} $<TARGET_FILE:smalti_plugin_${id}> ${ARGN}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
endfunction()
