# Settings shared by every target of the project.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_BUILD_RPATH_USE_ORIGIN ON)
# The host looks for this folder beside its own library.
set(SMALTI_PLUGIN_DIRECTORY ${PROJECT_BINARY_DIR}/lib/smalti-plugins)

# The C++ API passes structs by value, so a minor release can change the libraries' layout.
set(SMALTI_SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

# The hot loops are vectorised by hand, so -O3 would only lengthen the build.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

add_compile_options(-Wall -Wextra -Wconversion $<$<BOOL:${SMALTI_WERROR}>:-Werror>)
# Designated initialisers leave members to their defaults on purpose.
add_compile_options(-Wno-missing-field-initializers)
# Clang counts sign changes as part of -Wconversion and GCC does not; both are held to GCC's meaning.
add_compile_options(-Wno-sign-conversion)
# Clang 19 blames the caller of std::stable_sort for what libstdc++ 12 deprecates inside it.
add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,Clang>:-Wno-deprecated-declarations>)
# A fused multiply-add in one copy of an inlined formula and not in another would change pixels.
add_compile_options(-ffp-contract=off -fno-math-errno)

if(SMALTI_SANITIZE)
  add_compile_options(-fsanitize=${SMALTI_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${SMALTI_SANITIZE})
endif()

find_program(SMALTI_CCACHE ccache)
if(SMALTI_CCACHE AND PROJECT_IS_TOP_LEVEL AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # With a base folder, clones in different places share one cache.
  set(CMAKE_CXX_COMPILER_LAUNCHER
    ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1 ${SMALTI_CCACHE})
endif()
