# An app outside the checkout. It finds an installed Smalti, or with SMALTI_GIT_URL fetches and builds one.
cmake_minimum_required(VERSION 3.25)
project(App LANGUAGES CXX)

if(SMALTI_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(Smalti GIT_REPOSITORY ${SMALTI_GIT_URL} GIT_TAG ${SMALTI_GIT_TAG})
  FetchContent_MakeAvailable(Smalti)
else()
  find_package(Smalti 0.1 REQUIRED COMPONENTS host formats)
endif()

add_executable(app app.cpp)
target_link_libraries(app PRIVATE Smalti::host Smalti::formats)
