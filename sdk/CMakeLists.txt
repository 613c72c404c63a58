add_library(smalti_sdk INTERFACE)
add_library(Smalti::sdk ALIAS smalti_sdk)
target_include_directories(smalti_sdk INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)

include(cmake/SmaltiPlugin.cmake)
