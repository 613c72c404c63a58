if(TARGET smalti_plugin_cpu)
  smalti_add_test(cpu SOURCES kernels_test.cpp plugin_test.cpp ../surface_cache_test.cpp
    LIBRARIES smalti_cpu_kernels ${CMAKE_DL_LIBS})
  add_dependencies(cpu_test smalti_plugin_cpu)
  target_compile_definitions(cpu_test PRIVATE PLUGIN="$<TARGET_FILE:smalti_plugin_cpu>")
endif()
