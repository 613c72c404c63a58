# The parts of the project that can be left out.

# smalti_skip(PART NEEDS): a part that is switched on lacks a library.
function(smalti_skip part needs)
  if(SMALTI_REQUIRE_PARTS)
    message(FATAL_ERROR "The ${part} is switched on, and needs ${needs}")
  endif()
  message(STATUS "Skipping the ${part}, which needs ${needs}")
endfunction()

# smalti_add_stock_plugins(ID...): for each, the option SMALTI_WITH_<ID> and the folder of that name.
function(smalti_add_stock_plugins)
  foreach(id ${ARGN})
    string(TOUPPER SMALTI_WITH_${id} switch)
    option(${switch} "Build the ${id} plugin" ON)
    if(${switch})
      add_subdirectory(${id})
    endif()
    if(TARGET smalti_plugin_${id})
      add_dependencies(smalti_plugins smalti_plugin_${id})
      set_property(GLOBAL APPEND PROPERTY SMALTI_STOCK_PLUGINS smalti_plugin_${id})
    endif()
  endforeach()
endfunction()
