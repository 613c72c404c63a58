pkg_check_modules(highway IMPORTED_TARGET libhwy)
pkg_check_modules(xxhash IMPORTED_TARGET libxxhash)
if(NOT highway_FOUND OR NOT xxhash_FOUND)
  smalti_skip("cpu backend" "Highway and xxHash")
  return()
endif()

# A target of their own, so that the tests can run every instruction set against a plain reference.
add_library(smalti_cpu_kernels STATIC kernels/kernels.cpp)
# Highway has the file include itself, once for each instruction set.
set_source_files_properties(kernels/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(smalti_cpu_kernels PUBLIC .)
target_link_libraries(smalti_cpu_kernels PUBLIC Smalti::sdk PRIVATE PkgConfig::highway)
# The portable target has to be the emulated vector, because the kernels split a pixel into lanes. The ones
# left out gain too little to be worth compiling, or have vectors that cannot be members of a struct.
target_compile_definitions(smalti_cpu_kernels PRIVATE HWY_BROKEN_EMU128=0
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")

smalti_add_plugin(cpu
  INTERFACES backend
  LIBRARIES smalti_cpu_kernels PkgConfig::xxhash
  SOURCES
    backend.cpp
    blitter.cpp
    coverage/clipper.cpp
    coverage/nine_patch_mask.cpp
    coverage/rasterizer.cpp
    coverage/shadow.cpp
    coverage/shapes.cpp
    figure_painter.cpp
    filters.cpp
    glyph_cache.cpp
    ramp.cpp
    tile_bins.cpp
    tile_painter.cpp
)
# A small shape spends as long being cut into patches as being painted, and that code gains from inlining.
target_compile_options(smalti_plugin_cpu PRIVATE $<$<CONFIG:Release>:-O3>)
