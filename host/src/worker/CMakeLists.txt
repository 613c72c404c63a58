pkg_check_modules(seccomp QUIET IMPORTED_TARGET GLOBAL libseccomp>=2.5.4)
if(NOT seccomp_FOUND)
  smalti_skip("worker program" libseccomp)
  return()
endif()

add_executable(smalti_worker
  ../base/os/font_paths.cpp
  ../base/os/landlock.cpp
  ../base/os/sandbox.cpp
  ../base/os/seccomp.cpp
  codec_service.cpp
  host_link.cpp
  main.cpp
  parser_service.cpp
)
target_link_libraries(smalti_worker PRIVATE smalti_os smalti_contract PkgConfig::seccomp)
if(SMALTI_SANITIZE)
  target_compile_definitions(smalti_worker PRIVATE SMALTI_SANITIZED)
endif()
set_target_properties(smalti_worker PROPERTIES
  OUTPUT_NAME smalti-worker RUNTIME_OUTPUT_DIRECTORY ${SMALTI_PLUGIN_DIRECTORY})
