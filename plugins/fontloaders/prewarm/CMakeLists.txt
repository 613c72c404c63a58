smalti_add_plugin(prewarm SOURCES plugin.cpp INTERFACES font-loader LIBRARIES smalti_system_fonts)
