# Each C header must compile alone, as strict C99.
file(GLOB headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/sdk/include/smalti/sdk/*.h)
add_test(NAME sdk_headers_are_c99
  COMMAND ${CMAKE_C_COMPILER} -std=c99 -pedantic-errors -Wall -Wextra -Werror -fsyntax-only
    -I ${PROJECT_SOURCE_DIR}/sdk/include -x c ${headers})

add_test(NAME boundaries
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/boundaries.sh
    $<TARGET_FILE:smalti> ${SMALTI_PLUGIN_DIRECTORY} ${PROJECT_SOURCE_DIR}/plugins)
add_dependencies(tests smalti smalti_plugins)
