find_package(Boost REQUIRED)
target_link_libraries(smalti_host PUBLIC ${CMAKE_DL_LIBS} PRIVATE Boost::headers)

target_sources(smalti_host PRIVATE
  discovery.cpp
  library.cpp
  manifest.cpp
  plugin.cpp
  registry.cpp
  status.cpp
)
