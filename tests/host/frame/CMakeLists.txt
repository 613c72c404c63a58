# One program holds the tests of every stage from the display list to the pixels, to spare the build two more.
smalti_add_test(pipeline
  SOURCES
    ../boxes/gpu_value_cache_test.cpp ../scene/translate_test.cpp
    dither_test.cpp extremes_test.cpp layers_test.cpp masks_test.cpp paints_test.cpp shapes_test.cpp
    sharp_text_test.cpp snapping_test.cpp
    ../document/damage_test.cpp ../document/hit_test_test.cpp ../document/transaction_test.cpp
    ../cli/scene_commands_test.cpp
  LIBRARIES Smalti::host)
add_dependencies(pipeline_test smalti_plugins smalti_cli)
target_compile_definitions(pipeline_test PRIVATE PROGRAM="$<TARGET_FILE:smalti_cli>")

# What is kept from one edit to the next. It looks into chunks, to count what an edit repaints.
smalti_add_test(retained
  SOURCES
    ../base/deadline_test.cpp ../base/persistent_map_test.cpp
    ../document/diagnostics_test.cpp ../boxes/positions_test.cpp ../boxes/retained_test.cpp
    ../scene/chunks_test.cpp ../render/frame_planner_test.cpp
  LIBRARIES smalti_host)
add_dependencies(retained_test smalti_plugins)

# The sanitizers have allocators of their own.
if(NOT SMALTI_SANITIZE)
  smalti_add_test(allocation SOURCES ../document/allocation_test.cpp LIBRARIES Smalti::host)
  add_dependencies(allocation_test smalti_plugins)
endif()
