find_package(RapidJSON REQUIRED)
pkg_check_modules(yaml REQUIRED IMPORTED_TARGET yaml-0.1)

add_library(smalti_formats SHARED
  src/css/cascade/compute.cpp
  src/css/cascade/variables.cpp
  src/css/css_style.cpp
  src/css/properties/background.cpp
  src/css/properties/border.cpp
  src/css/properties/border_image.cpp
  src/css/properties/content.cpp
  src/css/properties/effect.cpp
  src/css/properties/flex.cpp
  src/css/properties/font.cpp
  src/css/properties/font_variant.cpp
  src/css/properties/grid.cpp
  src/css/properties/layout.cpp
  src/css/properties/path.cpp
  src/css/properties/space.cpp
  src/css/properties/standard_names.cpp
  src/css/properties/style.cpp
  src/css/properties/table.cpp
  src/css/properties/tables_and_lists.cpp
  src/css/properties/text.cpp
  src/css/properties/wrapping.cpp
  src/css/syntax/declarations.cpp
  src/css/syntax/tokenizer.cpp
  src/css/values/color_functions.cpp
  src/css/values/color_mix.cpp
  src/css/values/colors.cpp
  src/css/values/gradients.cpp
  src/css/values/images.cpp
  src/css/values/math.cpp
  src/css/values/named_colors.cpp
  src/css/values/numbers.cpp
  src/css/values/scanner.cpp
  src/css/values/shape_commands.cpp
  src/css/values/shapes.cpp
  src/css/values/tracks.cpp
  src/css/values/units.cpp
  src/data/data_builder.cpp
  src/data/data_tree.cpp
  src/data/encoding.cpp
  src/data/json_reader.cpp
  src/data/node_count.cpp
  src/data/read_error.cpp
  src/data/yaml_reader.cpp
  src/loaded_scene.cpp
  src/scene/box_rect.cpp
  src/scene/content.cpp
  src/scene/flow_reader.cpp
  src/scene/font_entry.cpp
  src/scene/node_keys.cpp
  src/scene/node_reader.cpp
  src/scene/prescan.cpp
  src/scene/scene_budget.cpp
  src/scene/scene_file.cpp
  src/scene/tree_reader.cpp
  src/wrench/definitions.cpp
  src/wrench/file_reader.cpp
  src/wrench/filters.cpp
  src/wrench/item_sink.cpp
  src/wrench/pipeline_reader.cpp
  src/wrench/primitives.cpp
  src/wrench/resources.cpp
  src/wrench/text.cpp
  src/wrench/transforms.cpp
  src/wrench/values.cpp
  src/wrench/wrench_file.cpp
)
add_library(Smalti::formats ALIAS smalti_formats)
target_include_directories(smalti_formats PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> PRIVATE src)
target_include_directories(smalti_formats SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIRS})
target_link_libraries(smalti_formats PUBLIC Smalti::host Smalti::layout PRIVATE fmt::fmt PkgConfig::yaml)
set_target_properties(smalti_formats PROPERTIES
  OUTPUT_NAME smalti-formats VERSION ${PROJECT_VERSION} SOVERSION ${SMALTI_SOVERSION})
