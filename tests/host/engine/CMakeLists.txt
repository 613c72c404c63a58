# One program holds the tests of the engine, its plugins and its images, to spare the build two more.
smalti_add_test(engine
  SOURCES
    files_test.cpp limits_test.cpp
    ../plugins/discovery_test.cpp ../plugins/misbehaviour_test.cpp ../plugins/unruly_backend_test.cpp
    ../plugins/unruly_font_test.cpp
    ../image/bitmap_cache_test.cpp ../image/image_cache_test.cpp ../image/image_ref_test.cpp
    ../image/raw_image_test.cpp ../image/yuv_test.cpp
  LIBRARIES smalti_host)
add_subdirectory(../plugins/fixtures fixtures)
add_dependencies(engine_test smalti_plugins plugin_fixtures)
target_compile_definitions(engine_test PRIVATE FIXTURES="${CMAKE_CURRENT_BINARY_DIR}/fixtures")
