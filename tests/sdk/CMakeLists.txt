# Each C header must compile alone, as strict C99.
file(GLOB headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/sdk/include/smalti/sdk/*.h)
# Clang calls an inline function unused when its header is the file that is being compiled.
add_test(NAME sdk_headers_are_c99
  COMMAND ${CMAKE_C_COMPILER} -std=c99 -pedantic-errors -Wall -Wextra -Werror -fsyntax-only
    -Wno-unused-function
    -I ${PROJECT_SOURCE_DIR}/sdk/include -x c ${headers})

add_test(NAME boundaries
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/boundaries.sh
    $<TARGET_FILE:smalti> ${SMALTI_PLUGIN_DIRECTORY} ${PROJECT_SOURCE_DIR}/plugins)
add_dependencies(tests smalti smalti_plugins)

add_test(NAME abi COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/abi/abi_test.sh ${CMAKE_C_COMPILER} ${PROJECT_SOURCE_DIR}/sdk/include)

# Every stock plugin passes the conformance checks.
set(font /usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf)
set(flags_svg --image samples/small.svg --image samples/large.svg)
set(flags_memory --font ${font})
set(flags_headless --font /usr/share/fonts/truetype/dejavu)
set(flags_pnm --lossless ppm --lossless pam)
foreach(id png webp bmp tga tiff)
  set(flags_${id} --lossless ${id})
endforeach()
get_property(stock_plugins GLOBAL PROPERTY SMALTI_STOCK_PLUGINS)
list(TRANSFORM stock_plugins REPLACE smalti_plugin_ "")
foreach(id ${stock_plugins})
  smalti_check_plugin(${id} ${flags_${id}})
endforeach()
foreach(id gif svg)
  if(TARGET smalti_plugin_${id} AND TARGET smalti_worker)
    add_test(NAME check_${id}_isolated
      COMMAND smalti_check_plugin $<TARGET_FILE:smalti_plugin_${id}> --isolate --only image-decoder ${flags_${id}}
      WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  endif()
endforeach()
if(TARGET smalti_plugin_gl)
  smalti_use_software_gl(check_gl)
endif()
add_dependencies(tests smalti_check_plugin)

foreach(id icc memory cpu png svg)
  if(NOT TARGET smalti_plugin_${id})
    message(STATUS "Skipping the tests of the kit, which need the ${id} plugin")
    return()
  endif()
endforeach()

# The examples, and the plugins that only these tests load, stay out of the stock ones' folder.
set(test_plugins ${CMAKE_CURRENT_BINARY_DIR}/plugins)
block(SCOPE_FOR VARIABLES)
  set(SMALTI_PLUGIN_DIRECTORY ${test_plugins})
  add_subdirectory(${PROJECT_SOURCE_DIR}/examples/qoi qoi)
  add_subdirectory(${PROJECT_SOURCE_DIR}/examples/svg-backend svg-backend)

  set(fixtures ../host/plugins/fixtures)
  smalti_add_plugin(chatty SOURCES ${fixtures}/dot.c ${fixtures}/absent_library.c INTERFACES image-decoder SIGNATURES 0:00)
  set_target_properties(smalti_plugin_chatty PROPERTIES LINK_OPTIONS "" C_VISIBILITY_PRESET default)
  smalti_add_plugin(clingy SOURCES ${fixtures}/dot.c INTERFACES image-decoder SIGNATURES 0:00
    LIBRARIES -Wl,--no-as-needed Smalti::host)
endblock()

add_library(first_release MODULE abi/first_release.c)
target_include_directories(first_release PRIVATE abi/v1)
set_target_properties(first_release PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${test_plugins})

smalti_add_plugin(faulty
  SOURCES faulty/backend.cpp faulty/fonts.cpp faulty/images.cpp faulty/plugin.cpp
  INTERFACES image-decoder image-encoder color-converter font-loader backend
  EXTENSIONS qoi SIGNATURES 0:716f6966 LIBRARIES ${CMAKE_DL_LIBS} OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
set_target_properties(smalti_plugin_faulty PROPERTIES UNITY_BUILD ON)
target_compile_definitions(smalti_plugin_faulty PRIVATE
  WORKING_CODEC="$<TARGET_FILE:smalti_plugin_qoi>" WORKING_CONVERTER="$<TARGET_FILE:smalti_plugin_icc>"
  WORKING_LOADER="$<TARGET_FILE:smalti_plugin_memory>" WORKING_BACKEND="$<TARGET_FILE:smalti_plugin_cpu>"
  WORKING_WRITER="$<TARGET_FILE:smalti_plugin_svg-writer>")

smalti_add_plugin(swapping
  SOURCES faulty/swapping_plugin.cpp INTERFACES image-decoder image-encoder
  EXTENSIONS png SIGNATURES 0:89504e47 LIBRARIES ${CMAKE_DL_LIBS} OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(smalti_plugin_swapping PRIVATE PNG_PLUGIN="$<TARGET_FILE:smalti_plugin_png>")

smalti_add_test(sdk
  SOURCES
    abi/growth_test.cpp app_plugins_test.cpp helpers_test.cpp kit_test.cpp
    ../examples/qoi_test.cpp ../examples/svg_backend_test.cpp
  LIBRARIES Smalti::host Smalti::kit smalti_contract)
add_dependencies(sdk_test smalti_cli smalti_plugins plugin_fixtures first_release smalti_plugin_chatty
  smalti_plugin_clingy smalti_plugin_faulty smalti_plugin_qoi smalti_plugin_svg-writer smalti_plugin_swapping)
target_compile_definitions(sdk_test PRIVATE
  PROGRAM="$<TARGET_FILE:smalti_cli>" TEST_PLUGINS="${test_plugins}" SAMPLE_FONT="${font}"
  FIXTURES="$<TARGET_FILE_DIR:smalti_plugin_dot>" FAULTY="$<TARGET_FILE:smalti_plugin_faulty>"
  SWAPPING="$<TARGET_FILE:smalti_plugin_swapping>"
  QOI_PLUGIN="$<TARGET_FILE:smalti_plugin_qoi>")
