pkg_check_modules(lcms2 QUIET IMPORTED_TARGET lcms2)
if(NOT lcms2_FOUND)
  smalti_skip("icc plugin" lcms2)
  return()
endif()

smalti_add_plugin(icc SOURCES converter.cpp INTERFACES color-converter LIBRARIES PkgConfig::lcms2)
