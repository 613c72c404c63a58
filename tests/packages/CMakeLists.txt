# An app outside the build would need the sanitizers' flags too, and they add nothing to this test.
if(SMALTI_INSTALL AND NOT SMALTI_SANITIZE)
  add_test(NAME install
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install_test.sh ${PROJECT_BINARY_DIR} ${CMAKE_INSTALL_LIBDIR})
  set_tests_properties(install PROPERTIES TIMEOUT 900)
endif()
