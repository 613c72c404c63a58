# One program holds the tests that need an engine's private parts or faulty plugins, to save build time.
smalti_add_test(engine
  SOURCES
    ../base/limits_test.cpp ../base/os/cpu_quota_test.cpp ../base/os/files_test.cpp ../plugins/discovery_test.cpp
    ../image/bitmap_cache_test.cpp ../image/faulty_codec_test.cpp ../image/image_cache_test.cpp
    ../image/image_ref_test.cpp ../image/mip_level_test.cpp ../image/raw_image_test.cpp ../image/yuv_test.cpp
    ../render/faulty_backend_test.cpp ../text/faulty_loader_test.cpp
  LIBRARIES smalti_host)
add_subdirectory(../plugins/fixtures fixtures)
add_dependencies(engine_test smalti_plugins plugin_fixtures)
target_compile_definitions(engine_test PRIVATE FIXTURES="${CMAKE_CURRENT_BINARY_DIR}/fixtures"
  HOST_FOLDER="$<TARGET_FILE_DIR:smalti>")

# From fmt 12.2 on, only fmt/format.h declares fmt::format. An older fmt would not notice.
add_test(NAME fmt_includes COMMAND sh -c "grep -rn 'include <fmt/core.h>' host plugins sdk examples bench; test $? = 1"
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
add_test(NAME layering COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/../layering_test.sh ${PROJECT_SOURCE_DIR}/host/src)
