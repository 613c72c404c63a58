smalti_add_plugin(mock SOURCES plugin.cpp INTERFACES font-loader)
