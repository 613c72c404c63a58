add_test(NAME reftests
  COMMAND smalti_cli reftest reftest.list --size 200x200 --report ${CMAKE_CURRENT_BINARY_DIR}/report.html
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
add_test(NAME reftests_not_blank
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/not_blank_test.sh $<TARGET_FILE:smalti_cli> ${CMAKE_CURRENT_BINARY_DIR}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
add_dependencies(tests smalti_cli smalti_plugins)
