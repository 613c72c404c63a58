smalti_add_plugin(path SOURCES plugin.cpp INTERFACES font-loader LIBRARIES smalti_system_fonts)
