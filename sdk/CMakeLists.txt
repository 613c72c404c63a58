add_library(smalti_sdk INTERFACE)
add_library(Smalti::sdk ALIAS smalti_sdk)
target_include_directories(smalti_sdk INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)

include(cmake/SmaltiPlugin.cmake)

# What the host and the test kit must agree on. It is not installed.
add_library(smalti_contract STATIC src/contract/manifest.cpp)
target_include_directories(smalti_contract PUBLIC src)
target_link_libraries(smalti_contract PUBLIC Smalti::sdk)

add_subdirectory(src/kit)
if(NOT SMALTI_INSTALL AND NOT PROJECT_IS_TOP_LEVEL)
  set_target_properties(smalti_check_plugin PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
